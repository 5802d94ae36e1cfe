package org.headroom.formats;

import java.util.List;
import java.util.function.Consumer;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;

/**
 * A file of flows: a table, a traffic matrix, or the demands of SNDlib or REPETITA.
 *
 * @param byId whether its format calls nodes by their ids, so that no name can be meant
 */
public record DemandFile(List<Demand> demands, boolean byId) {
  public static final String FORMATS =
      "CSV with a header such as id,source,target,weight or id,route, a traffic matrix, or the "
          + "demands of SNDlib or REPETITA";

  /** Tells the format by the content. */
  public static DemandFile read(DecodedText text, RateParser parser, Consumer<String> notes) {
    TopologyBuilder graph = new TopologyBuilder(ReadingOptions.NONE, notes);
    boolean repetita = RepetitaReader.holdsDemands(text);
    if (repetita) {
      RepetitaReader.readDemands(text, graph);
    } else if (SndlibReader.holds(text)) {
      SndlibReader.read(text, graph);
    } else if (SndlibXmlReader.holds(text)) {
      SndlibXmlReader.read(text, graph);
    } else {
      NodeMatrix.find(text, FlowTable.hasHeader(text))
          .ifPresentOrElse(
              matrix -> trafficMatrix(matrix, graph), () -> FlowTable.read(text, parser, graph));
    }
    return new DemandFile(graph.demands(), repetita);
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
