package org.headroom.graph;

import java.util.stream.IntStream;

/** Counts the connected parts of a graph as its edges are added, by union-find. */
public final class ConnectedComponents {
  private final int[] parents;
  private int count;

  public ConnectedComponents(int nodes) {
    parents = IntStream.range(0, nodes).toArray();
    count = nodes;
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
