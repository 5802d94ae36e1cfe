package org.headroom.report;

import java.util.List;
import java.util.Locale;
import org.headroom.experiment.SampleSummary;
import org.headroom.simulation.Metric;

/** Numbers and lists as a reader wants them. */
final class ReportText {
  /** A page may stand alone, so it cannot count on files beside it. */
  static final String ALL_LINKS = "With --out DIR, links.csv lists every link.";

  private ReportText() {}

  /** One decimal, or two below 1, where one would hide the differences that matter. */
  static String number(double value) {
    if (Double.isNaN(value)) {
      return "–";
    }
    double size = Math.abs(value);
    String format = size >= 1e6 ? "%.1e" : size < 0.995 && size >= 0.005 ? "%.2f" : "%.1f";
    return (value <= -0.005 ? "−" : "") + String.format(Locale.ROOT, format, size);
  }

  static String percent(double value) {
    return number(value) + "%";
  }

  /** The 95% interval of a mean. */
  static String interval(SampleSummary summary) {
    return summary.runs() < 2 ? "" : number(summary.low()) + " to " + number(summary.high());
  }

  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The end of a sentence that names some fixed settings, if there are any. */
  static String at(String settings) {
    return settings.isEmpty() ? "" : ", at " + settings;
  }

  static String axis(Metric metric) {
    return metric.title() + " (%)";
  }

  /** A setting's key in words: {@code policy.probeRisk} is "Probe risk of the policy". */
  static String setting(String key) {
    String[] parts =
        key.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT).split("\\.", 2);
    String words = parts.length == 1 ? parts[0] : parts[1] + " of the " + parts[0];
    return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
