package org.headroom.formats;

import org.headroom.text.CsvRow;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;

/** A matrix with a cell for each pair of nodes, which is 0 or empty where there is no edge. */
final class AdjacencyMatrixReader {
  private boolean onlyOnes = true;
  private boolean above;
  private boolean below;

  private AdjacencyMatrixReader() {}

  static void read(DecodedText text, TopologyBuilder graph) {
    NodeMatrix matrix = NodeMatrix.find(text, true).orElseThrow();
    AdjacencyMatrixReader shape = new AdjacencyMatrixReader();
    matrix.forEach(node -> {}, shape::see, note -> {});
    String usual = shape.onlyOnes ? ReadingOptions.SKIP : "capacity";
    String meaning = graph.columns().stream().findFirst().orElse(usual);
    if (graph.columns().isEmpty()) {
      graph.note(
          shape.onlyOnes
              ? "each 1 in the matrix is read as an edge without a capacity (--columns capacity says otherwise)"
              : "the matrix's numbers are read as capacities (--columns weight makes them routing weights)");
    }
    // Half a matrix is a way to write an undirected graph.
    graph.directions =
        shape.above && shape.below
            ? DirectionRule.UNDIRECTED_IF_SYMMETRIC
            : DirectionRule.DIRECTED_IF_ANY_IS_REVERSED;
    matrix.forEach(graph.nodes::imply, cell -> edge(cell, meaning, graph), graph::note);
  }

  private static void edge(NodeMatrix.Cell cell, String meaning, TopologyBuilder graph) {
    CsvRow row = cell.row();
    if (!NodeMatrix.isZero(row.text(cell.column()))) {
      RateParser rates = graph.capacities.rates;
      double capacity = meaning.equals("capacity") ? row.rate(cell.column(), rates) : Double.NaN;
      double weight = meaning.equals("weight") ? row.number(cell.column()) : Double.NaN;
      graph.edge(EdgeRecord.of("", cell.from(), cell.to(), capacity, weight, row.line()));
    }
  }

  private void see(NodeMatrix.Cell cell) {
    String number = cell.row().text(cell.column());
    if (!NodeMatrix.isZero(number)) {
      onlyOnes &= number.matches("1([.,]0*)?([eE]\\+?0+)?");
      above |= cell.side() < 0;
      below |= cell.side() > 0;
    }
  }
}
