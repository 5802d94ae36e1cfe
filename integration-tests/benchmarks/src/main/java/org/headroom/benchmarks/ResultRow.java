package org.headroom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** One line of the table: a measurement, its yardstick, and their ratio against a target. */
record ResultRow(String work, double own, String beside, double other, String unit) {
  static final String HEADER =
      "| work | Headroom | beside | that takes | ratio | target | met |\n| --- | --- | --- | --- | --- | --- | --- |";

  static ResultRow seconds(String work, double own, String beside, double other) {
    return new ResultRow(work, 1e3 * own, beside, 1e3 * other, "ms");
  }

  void fasterBy(double target) {
    print(other / own, " times faster", "≥ " + digits(target), other / own >= target);
  }

  void within(double target) {
    print(own / other, " times", "≤ " + digits(target), own / other <= target);
  }

  static String digits(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private void print(double ratio, String sense, String target, boolean met) {
    boolean compared = !Double.isNaN(ratio);
    List<String> cells =
        List.of(
            work,
            amount(own),
            beside,
            amount(other),
            compared ? digits(ratio) + sense : "",
            target,
            compared ? (met ? "yes" : "**no**") : "");
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  private String amount(double value) {
    return Double.isNaN(value) ? "not run" : digits(value) + " " + unit;
  }
}
