package org.headroom.server.internal.live;

import org.headroom.common.Causes;

/** What to say when the heap is full. */
public final class OutOfHeap {
  public static final String CURE =
      "the server has run out of memory, of which it may use %d MB;"
              .formatted(Runtime.getRuntime().maxMemory() >> 20)
          + " restart it with more, as in JAVA_OPTS=-Xmx8g, or use fewer flows";

  private OutOfHeap() {}

  /** The error may have come from another thread, wrapped in others. */
  public static boolean caused(Throwable error) {
    return Causes.of(error).anyMatch(OutOfMemoryError.class::isInstance);
  }
}
