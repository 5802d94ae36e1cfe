package org.headroom.topology.internal.graph;

import java.util.List;

/** The ways out of each node, in compressed rows. A link that goes both ways is two arcs. */
public final class AdjacencyArrays {
  final int[] starts;
  final int[] heads;
  final int[] links;
  final double[] weights;

  /** Whether all weights are equal, so that the shortest path is the one with the fewest hops. */
  final boolean uniform;

  /** A link as routing sees it. */
  public record Wire(int from, int to, boolean directed, double weight) {
    /** A wire that equals any other between the same nodes, whichever end was named first. */
    public static Wire between(int from, int to, boolean directed, double weight) {
      return directed || from < to
          ? new Wire(from, to, directed, weight)
          : new Wire(to, from, false, weight);
    }
  }

  public AdjacencyArrays(int nodes, List<Wire> wires) {
    starts = new int[nodes + 1];
    boolean equal = true;
    for (Wire wire : wires) {
      starts[wire.from() + 1]++;
      starts[wire.to() + 1] += wire.directed() ? 0 : 1;
      equal &= wire.weight() == wires.get(0).weight();
    }
    uniform = equal;
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    heads = new int[starts[nodes]];
    links = new int[heads.length];
    weights = new double[heads.length];
    int[] next = starts.clone();
    for (int link = 0; link < wires.size(); link++) {
      Wire wire = wires.get(link);
      set(next[wire.from()]++, wire.to(), link, wire.weight());
      if (!wire.directed()) {
        set(next[wire.to()]++, wire.from(), link, wire.weight());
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
