package org.headroom.formats;

import java.util.HashMap;
import java.util.Map;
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
    Map<String, Integer> order = new HashMap<>();
    matrix.forEach(
        node -> order.putIfAbsent(node, order.size()),
        (from, to, row, column) ->
            shape.see(
                row.text(column),
                Integer.compare(order.getOrDefault(from, 0), order.getOrDefault(to, 0))),
        note -> {});
    String meaning =
        graph.columns().stream()
            .findFirst()
            .orElse(shape.onlyOnes ? ReadingOptions.SKIP : "capacity");
    if (graph.columns().isEmpty()) {
      graph.note(
          shape.onlyOnes
              ? "each 1 in the matrix is read as an edge without a capacity (--columns capacity says otherwise)"
              : "the matrix's numbers are read as capacities (--columns weight makes them routing weights)");
    }
    // Half a matrix is a way to write an undirected graph.
    graph.directionBy(
        shape.above && shape.below
            ? DirectionRule.UNDIRECTED_IF_SYMMETRIC
            : DirectionRule.DIRECTED_IF_ANY_IS_REVERSED);
    matrix.forEach(
        graph::nodeIfNew,
        (from, to, row, column) -> {
          if (!NodeMatrix.isZero(row.text(column))) {
            RateParser rates = graph.capacities().rates();
            double capacity = meaning.equals("capacity") ? row.rate(column, rates) : Double.NaN;
            double weight = meaning.equals("weight") ? row.number(column) : Double.NaN;
            graph.edge(EdgeRecord.of("", from, to, capacity, weight, row.line()));
          }
        },
        graph::note);
  }

  private void see(String cell, int side) {
    if (!NodeMatrix.isZero(cell)) {
      onlyOnes &= cell.matches("1([.,]0*)?([eE]\\+?0+)?");
      above |= side < 0;
      below |= side > 0;
    }
  }
}
