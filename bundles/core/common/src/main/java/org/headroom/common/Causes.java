package org.headroom.common;

import java.util.Objects;
import java.util.stream.Stream;

/** The chain of causes of an error. */
public final class Causes {
  /** Causes may form a cycle. */
  private static final int MOST = 20;

  private Causes() {}

  /** The error, its cause, and so on. */
  public static Stream<Throwable> of(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MOST);
  }

  public static Throwable root(Throwable error) {
    return of(error).reduce(error, (later, earlier) -> earlier);
  }
}
