package org.headroom.topology.internal.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.api.Utility;
import org.headroom.topology.Limits;
import org.headroom.topology.internal.text.Columns;
import org.headroom.topology.internal.text.Rates;
import org.headroom.topology.internal.text.Row;
import org.headroom.topology.internal.text.Sheet;
import org.headroom.topology.internal.text.Text;
import org.headroom.topology.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** A CSV with a row for each flow, which gives either its two ends or its route. */
public final class FlowTable {
  private static final Columns COLUMNS =
      new Columns(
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

  public static List<Demand> read(Text text, Rates rates, Limits limits, Consumer<String> notes) {
    Sheet sheet = Sheet.open(text, COLUMNS, notes);
    if (!sheet.has("route")) {
      sheet.require("source", "target");
    }
    List<Demand> demands = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    sheet.forEachRow(
        row -> {
          Words.requireRoom("flow", demands.size(), limits.flows());
          if (row.has("id") && !ids.add(row.id("id"))) {
            throw new BadInputException(
                "two flows have the id " + Words.quote(row.id("id")) + "; give each its own");
          }
          boolean routed = row.has("route") || !sheet.has("source");
          demands.add(
              routed
                  ? new Demand(
                      row.text("id"), "", "", row.id("route"), utility(row, rates), row.line())
                  : new Demand(
                      row.text("id"),
                      row.id("source"),
                      row.id("target"),
                      "",
                      utility(row, rates),
                      row.line()));
        });
    return demands;
  }

  private static @Nullable Utility utility(Row row, Rates rates) {
    double weight = row.has("weight") ? row.number("weight") : 1;
    double alpha = row.has("alpha") ? row.number("alpha") : 1;
    double min = row.has("min") ? row.rate("min", rates) : 0;
    double max =
        row.has("max") && !Rates.isUnbounded(row.text("max"))
            ? row.rate("max", rates)
            : Double.POSITIVE_INFINITY;
    return weight == 0 && min == 0 ? null : new Utility(weight, alpha, min, max);
  }
}
