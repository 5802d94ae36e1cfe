package org.headroom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** A table, and how its numbers are written. */
final class MarkdownTable {
  private final StringBuilder rows = new StringBuilder();

  MarkdownTable row(String... cells) {
    rows.append(line(cells));
    return this;
  }

  void print(String... titles) {
    System.out.print("\n" + line(titles) + "|" + " --- |".repeat(titles.length) + "\n" + rows);
  }

  private static String line(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  static String count(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String time(double seconds) {
    return seconds < 0.1 ? digits(1e3 * seconds) + " ms" : digits(seconds) + " s";
  }

  /** Two digits, since runs differ by more than the third. */
  static String digits(double value) {
    return new BigDecimal(value, new MathContext(2)).toPlainString();
  }
}
