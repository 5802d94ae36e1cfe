package org.headroom.server.internal.live;

import java.util.Objects;
import java.util.stream.Stream;

/** What to say when the heap is full. */
public final class OutOfHeap {
  public static final String CURE =
      "the server has run out of memory, of which it may use %d MB;"
              .formatted(Runtime.getRuntime().maxMemory() >> 20)
          + " restart it with more, as in JAVA_OPTS=-Xmx8g, or use fewer flows";

  private OutOfHeap() {}

  /** The error may have come from another thread, wrapped in others. */
  public static boolean caused(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .limit(16)
        .anyMatch(OutOfMemoryError.class::isInstance);
  }
}
