package org.headroom.consensus.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Who talks to whom (the paper's G): a connected, undirected graph over the links' positions.
 *
 * <p>Its weights are Metropolis's. They are doubly stochastic, so mixing keeps the mean on any
 * graph, which the paper's normalised Laplacian does only on a regular one.
 */
final class OverlayGraph {
  /** Every part builds the graph for itself, and all must get the same. */
  private static final long SEED = 1;

  private static final int POWER_STEPS = 24;
  private static final int EXACT_DIAMETER_UP_TO = 256;

  private final int[][] neighbours;

  /** Takes each node's neighbours, without itself and without repeats. */
  OverlayGraph(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** Random rings through all nodes, laid over each other: connected, and quick to mix. */
  static OverlayGraph random(int nodes, int degree) {
    int[][] neighbours = new int[nodes][degree];
    int[] counts = new int[nodes];
    int[] ring = IntStream.range(0, nodes).toArray();
    RandomGenerator random = new SplittableRandom(SEED);
    for (int rings = 0; rings < degree / 2; rings++) {
      shuffle(ring, random);
      for (int i = 0; i < nodes; i++) {
        int from = ring[i];
        int to = ring[(i + 1) % nodes];
        if (from != to
            && Arrays.stream(neighbours[from], 0, counts[from]).noneMatch(n -> n == to)) {
          neighbours[from][counts[from]++] = to;
          neighbours[to][counts[to]++] = from;
        }
      }
    }
    Arrays.setAll(neighbours, node -> Arrays.copyOf(neighbours[node], counts[node]));
    return new OverlayGraph(neighbours);
  }

  int nodes() {
    return neighbours.length;
  }

  int degree(int node) {
    return neighbours[node].length;
  }

  int neighbour(int node, int index) {
    return neighbours[node][index];
  }

  double weight(int node, int neighbour) {
    return 1.0 / (1 + Math.max(degree(node), degree(neighbour)));
  }

  /** A number of steps in which news from any node reaches all. */
  int reach() {
    return nodes() <= EXACT_DIAMETER_UP_TO
        ? IntStream.range(0, nodes()).map(root -> tree(root).height()).max().orElse(0)
        : 2 * tree(0).height();
  }

  /** Roughly the share of a disagreement that outlasts a step of mixing, by power iteration. */
  double persistence() {
    double[] values = new SplittableRandom(SEED).doubles(nodes()).toArray();
    double mean = Arrays.stream(values).sum() / nodes();
    Arrays.setAll(values, node -> values[node] - mean);
    double[] now = values;
    double ratio = 0;
    for (int step = 0; step < POWER_STEPS && length(now) > 1e-9; step++) {
      double[] next = now.clone();
      for (int node = 0; node < nodes(); node++) {
        for (int other : neighbours[node]) {
          next[node] += weight(node, other) * (now[other] - now[node]);
        }
      }
      ratio = length(next) / length(now);
      now = next;
    }
    return ratio;
  }

  /** The shortest paths from a node. */
  Tree tree(int root) {
    Tree tree = new Tree(nodes());
    int[] queue = new int[nodes()];
    queue[0] = root;
    int seen = 1;
    for (int head = 0; head < seen; head++) {
      for (int other : neighbours[queue[head]]) {
        if (other != root && tree.parents[other] < 0) {
          tree.parents[other] = queue[head];
          tree.depths[other] = tree.depths[queue[head]] + 1;
          queue[seen++] = other;
        }
      }
    }
    return tree;
  }

  /** A spanning tree. The root's parent is −1. */
  static final class Tree {
    private final int[] parents;
    private final int[] depths;

    private Tree(int nodes) {
      parents = new int[nodes];
      depths = new int[nodes];
      Arrays.fill(parents, -1);
    }

    int parent(int node) {
      return parents[node];
    }

    int depth(int node) {
      return depths[node];
    }

    int height() {
      return Arrays.stream(depths).max().orElse(0);
    }
  }

  private static double length(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  private static void shuffle(int[] values, RandomGenerator random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int value = values[i];
      values[i] = values[other];
      values[other] = value;
    }
  }
}
