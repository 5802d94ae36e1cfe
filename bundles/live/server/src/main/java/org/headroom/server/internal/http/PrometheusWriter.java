package org.headroom.server.internal.http;

import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers samples in any order, and writes them in Prometheus's text format. */
record PrometheusWriter(Map<String, StringBuilder> metrics, String labels) {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  PrometheusWriter() {
    this(new LinkedHashMap<>(), "");
  }

  /** The same writer, whose samples have one more label. */
  PrometheusWriter with(String label, Object value) {
    String text = value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return new PrometheusWriter(metrics, labels + "," + label + "=\"" + text + '"');
  }

  /** A metric is a counter if its name ends in {@code _total}, and else a gauge. */
  void add(String name, String help, double value) {
    String type = name.endsWith("_total") ? "counter" : "gauge";
    String head = "# HELP headroom_%s %s\n# TYPE headroom_%1$s %3$s\n";
    String number = value == (long) value ? "" + (long) value : "" + value;
    metrics
        .computeIfAbsent(name, first -> new StringBuilder(head.formatted(name, help, type)))
        .append("headroom_" + name + (labels.isEmpty() ? "" : "{" + labels.substring(1) + "}"))
        .append(" " + number.replace("Infinity", "Inf") + "\n");
  }

  String text() {
    return String.join("", metrics.values());
  }
}
