package org.headroom.graph;

import java.util.List;
import java.util.stream.IntStream;

/** Counts the connected parts of a graph as its edges are added, by union-find. */
public final class ConnectedComponents {
  private final int[] parents;
  private int count;

  public ConnectedComponents(int nodes, List<WeightedEdge> edges) {
    parents = IntStream.range(0, nodes).toArray();
    count = nodes;
    edges.forEach(edge -> join(edge.from(), edge.to()));
  }

  public int count() {
    return count;
  }

  public void join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    if (rootA != rootB) {
      parents[rootA] = rootB;
      count--;
    }
  }

  private int root(int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
