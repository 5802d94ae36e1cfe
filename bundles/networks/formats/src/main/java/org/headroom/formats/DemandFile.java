package org.headroom.formats;

import java.util.List;
import java.util.function.Consumer;
import org.headroom.api.Utility;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.IdIndex;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/**
 * A file of flows: a table, a traffic matrix, or the demands of SNDlib or REPETITA.
 *
 * @param byId whether its format calls nodes by their ids, so that no name can be meant
 */
public record DemandFile(List<Demand> demands, boolean byId) {
  public static final String FORMATS =
      "CSV with a header such as id,source,target,weight or id,route, a traffic matrix, or the "
          + "demands of SNDlib or REPETITA";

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

  /** Tells the format by the content. */
  public static DemandFile read(DecodedText text, RateParser parser, Consumer<String> notes) {
    TopologyBuilder graph = new TopologyBuilder(ReadingOptions.NONE, notes);
    boolean repetita = RepetitaReader.holdsDemands(text);
    if (repetita) {
      RepetitaReader.read(text, graph);
    } else if (SndlibReader.holds(text)) {
      SndlibReader.read(text, graph);
    } else if (SndlibXmlReader.holds(text)) {
      SndlibXmlReader.read(text, graph);
    } else {
      NodeMatrix.find(text, CsvTable.hasHeader(text, COLUMNS))
          .ifPresentOrElse(
              matrix -> trafficMatrix(matrix, graph), () -> table(text, parser, graph));
    }
    return new DemandFile(graph.demands, repetita);
  }

  /** A row for each flow, which gives either its two ends or its route. */
  private static void table(DecodedText text, RateParser parser, TopologyBuilder graph) {
    CsvTable table = CsvTable.open(text, COLUMNS, graph::note);
    if (!table.has("route")) {
      table.require("source", "target");
    }
    IdIndex ids = new IdIndex("flow");
    table.forEachRow(
        row -> {
          String id = row.text("id");
          if (!id.isEmpty()) {
            ids.add(id);
          }
          // pandas can write NaN for the route of a flow that gives its ends.
          boolean missing = row.text("route").equalsIgnoreCase("nan") && row.has("source");
          boolean routed = (row.has("route") && !missing) || !table.has("source");
          String from = routed ? "" : row.id("source");
          String to = routed ? "" : row.id("target");
          String route = routed ? row.id("route") : "";
          graph.demand(new Demand(id, from, to, route, utility(row, parser), row.line()));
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

  private static void trafficMatrix(NodeMatrix matrix, TopologyBuilder graph) {
    graph.note(
        "the flows are read as a traffic matrix, from each row's node to each column's"
            + (matrix.labelled() ? "" : ", with the nodes numbered from 0"));
    // A size is only a weight, so a unit does no harm.
    RateParser sizes = new RateParser(true);
    matrix.forEach(
        node -> {},
        cell -> {
          double size = cell.row().rate(cell.column(), sizes);
          graph.demand(Demand.of("", cell.from(), cell.to(), size, cell.row().line()));
        },
        graph::note);
  }
}
