package org.headroom.formats;

import org.headroom.api.Utility;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** A CSV with a row for each flow, which gives either its two ends or its route. */
final class FlowTable {
  private static final CsvColumns COLUMNS =
      new CsvColumns(
          "id,source,target,weight",
          "id flow flowid name",
          "source src from origin",
          "target dst dest destination to",
          "route path links",
          "weight demand",
          "alpha",
          "min minrate",
          "max maxrate");

  private FlowTable() {}

  static boolean hasHeader(DecodedText text) {
    return CsvTable.hasHeader(text, COLUMNS);
  }

  static void read(DecodedText text, RateParser parser, TopologyBuilder graph) {
    CsvTable table = CsvTable.open(text, COLUMNS, graph::note);
    if (!table.has("route")) {
      table.require("source", "target");
    }
    table.forEachRow(
        row -> {
          graph.requireUnique("flow", row.text("id"));
          // pandas can write NaN for the route of a flow that gives its ends.
          boolean missing = row.text("route").equalsIgnoreCase("nan") && row.has("source");
          boolean routed = (row.has("route") && !missing) || !table.has("source");
          String from = routed ? "" : row.id("source");
          String to = routed ? "" : row.id("target");
          String route = routed ? row.id("route") : "";
          graph.demand(
              new Demand(row.text("id"), from, to, route, utility(row, parser), row.line()));
        });
  }

  private static @Nullable Utility utility(CsvRow row, RateParser parser) {
    double weight = row.hasNumber("weight") ? row.number("weight") : 1;
    double alpha = row.hasNumber("alpha") ? row.alpha("alpha") : 1;
    double min = row.hasNumber("min") ? row.rate("min", parser) : 0;
    boolean bounded = row.hasNumber("max") && !RateParser.isUnbounded(row.text("max"));
    double max = bounded ? row.rate("max", parser) : Double.POSITIVE_INFINITY;
    return weight == 0 && min == 0 ? null : new Utility(weight, alpha, min, max);
  }
}
