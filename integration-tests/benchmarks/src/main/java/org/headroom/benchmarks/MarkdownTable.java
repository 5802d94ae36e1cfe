package org.headroom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints a table row by row, as the measurements come in. */
final class MarkdownTable {
  private MarkdownTable() {}

  static void header(String... titles) {
    System.out.println();
    row(titles);
    System.out.println("|" + " --- |".repeat(titles.length));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String count(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String time(double seconds) {
    return seconds < 0.1 ? digits(1e3 * seconds) + " ms" : digits(seconds) + " s";
  }

  static String memory(double bytes) {
    return count((int) Math.round(bytes / 1e6)) + " MB";
  }

  /** How Headroom's time compares with another. */
  static String speed(double own, double other) {
    return own <= other
        ? digits(other / own) + " times as fast"
        : digits(own / other) + " times as slow";
  }

  /** Two digits, since runs differ by more than the third. */
  static String digits(double value) {
    return new BigDecimal(value, new MathContext(2)).toPlainString();
  }
}
