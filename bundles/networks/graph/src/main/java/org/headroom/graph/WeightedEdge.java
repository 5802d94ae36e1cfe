package org.headroom.graph;

/** An edge between two numbered nodes, with its length for routing. */
public record WeightedEdge(int from, int to, boolean directed, double weight) {
  /** An edge that equals any other between the same nodes, whichever end was named first. */
  public static WeightedEdge between(int from, int to, boolean directed, double weight) {
    return directed || from < to
        ? new WeightedEdge(from, to, directed, weight)
        : new WeightedEdge(to, from, false, weight);
  }
}
