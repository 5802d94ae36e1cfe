package org.headroom.graph;

import java.util.List;

/** The ways out of each node, in compressed rows. An edge that goes both ways is two arcs. */
public final class AdjacencyArrays {
  final int[] starts;
  final int[] heads;
  final int[] links;
  final double[] weights;

  /** Whether all weights are equal, so that the shortest path is the one with the fewest hops. */
  final boolean uniform;

  public AdjacencyArrays(int nodes, List<WeightedEdge> edges) {
    starts = new int[nodes + 1];
    boolean equal = true;
    for (WeightedEdge edge : edges) {
      starts[edge.from() + 1]++;
      starts[edge.to() + 1] += edge.directed() ? 0 : 1;
      equal &= edge.weight() == edges.get(0).weight();
    }
    uniform = equal;
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    heads = new int[starts[nodes]];
    links = new int[heads.length];
    weights = new double[heads.length];
    int[] next = starts.clone();
    for (int link = 0; link < edges.size(); link++) {
      WeightedEdge edge = edges.get(link);
      set(next[edge.from()]++, edge.to(), link, edge.weight());
      if (!edge.directed()) {
        set(next[edge.to()]++, edge.from(), link, edge.weight());
      }
    }
  }

  public int nodes() {
    return starts.length - 1;
  }

  private void set(int arc, int head, int link, double weight) {
    heads[arc] = head;
    links[arc] = link;
    weights[arc] = weight;
  }
}
