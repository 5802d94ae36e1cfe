package org.headroom.common;

import java.util.Locale;

/** Counts in messages. */
public final class Plurals {
  private Plurals() {}

  /** "1 edge", "1,200 edges". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
