package org.headroom.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.headroom.api.Utility;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** A CSV with a row for each flow, which gives either its two ends or its route. */
public final class FlowTable {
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

  public static List<Demand> read(DecodedText text, RateParser parser, Consumer<String> notes) {
    CsvTable table = CsvTable.open(text, COLUMNS, notes);
    if (!table.has("route")) {
      table.require("source", "target");
    }
    List<Demand> demands = new ArrayList<>();
    IdIndex ids = new IdIndex("flow");
    table.forEachRow(
        row -> {
          FileLimits.requireRoom("flow", demands.size(), FileLimits.FLOWS);
          if (row.has("id")) {
            ids.add(row.id("id"));
          }
          boolean routed = row.has("route") || !table.has("source");
          demands.add(
              routed
                  ? new Demand(
                      row.text("id"), "", "", row.id("route"), utility(row, parser), row.line())
                  : new Demand(
                      row.text("id"),
                      row.id("source"),
                      row.id("target"),
                      "",
                      utility(row, parser),
                      row.line()));
        });
    return demands;
  }

  private static @Nullable Utility utility(CsvRow row, RateParser parser) {
    double weight = row.has("weight") ? row.number("weight") : 1;
    double alpha = row.has("alpha") ? row.number("alpha") : 1;
    double min = row.has("min") ? row.rate("min", parser) : 0;
    double max =
        row.has("max") && !RateParser.isUnbounded(row.text("max"))
            ? row.rate("max", parser)
            : Double.POSITIVE_INFINITY;
    return weight == 0 && min == 0 ? null : new Utility(weight, alpha, min, max);
  }
}
