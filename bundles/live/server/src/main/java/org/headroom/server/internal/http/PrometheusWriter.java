package org.headroom.server.internal.http;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.StringJoiner;

/** Writes Prometheus's text format. */
final class PrometheusWriter {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final PrintWriter out;
  private String name = "";

  PrometheusWriter(Writer out) {
    this.out = new PrintWriter(out);
  }

  /** Starts a metric; it is a counter if its name ends in {@code _total}, and else a gauge. */
  PrometheusWriter metric(String shortName, String help) {
    name = "headroom_" + shortName;
    out.append("# HELP ").append(name).append(' ').append(help).append('\n');
    out.append("# TYPE ").append(name).append(name.endsWith("_total") ? " counter\n" : " gauge\n");
    return this;
  }

  /** Adds a value to the metric. The labels are names and values in lock. */
  void sample(double value, String... labels) {
    StringJoiner set = new StringJoiner(",", "{", "}").setEmptyValue("");
    for (int i = 0; i < labels.length; i += 2) {
      set.add(
          labels[i]
              + "=\""
              + labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
              + '"');
    }
    String number =
        value == (long) value
            ? Long.toString((long) value)
            : Double.toString(value).replace("Infinity", "Inf");
    out.append(name).append(set.toString()).append(' ').append(number).append('\n');
  }
}
