package org.headroom.consensus.internal;

import static org.apache.commons.math3.util.MathArrays.safeNorm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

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
    List<IntArrayList> neighbours = Stream.generate(IntArrayList::new).limit(nodes).toList();
    int[] ring = IntStream.range(0, nodes).toArray();
    RandomGenerator random = new SplittableRandom(SEED);
    for (int rings = 0; rings < degree / 2; rings++) {
      shuffle(ring, random);
      for (int i = 0; i < nodes; i++) {
        int from = ring[i];
        int to = ring[(i + 1) % nodes];
        if (from != to && !neighbours.get(from).contains(to)) {
          neighbours.get(from).add(to);
          neighbours.get(to).add(from);
        }
      }
    }
    return new OverlayGraph(neighbours.stream().map(IntArrayList::toArray).toArray(int[][]::new));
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
  double secondEigenvalue() {
    double[] values = new SplittableRandom(SEED).doubles(nodes()).toArray();
    double mean = Arrays.stream(values).sum() / nodes();
    Arrays.setAll(values, node -> values[node] - mean);
    double[] now = values;
    double ratio = 0;
    for (int step = 0; step < POWER_STEPS && safeNorm(now) > 1e-9; step++) {
      double[] next = now.clone();
      for (int node = 0; node < nodes(); node++) {
        for (int other : neighbours[node]) {
          next[node] += weight(node, other) * (now[other] - now[node]);
        }
      }
      ratio = safeNorm(next) / safeNorm(now);
      now = next;
    }
    return ratio;
  }

  /** The shortest paths from a node. */
  Tree tree(int root) {
    int[] parents = new int[nodes()];
    int[] depths = new int[nodes()];
    Arrays.fill(parents, -1);
    IntArrayList queue = IntArrayList.newListWith(root);
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.get(head);
      for (int other : neighbours[node]) {
        if (other != root && parents[other] < 0) {
          parents[other] = node;
          depths[other] = depths[node] + 1;
          queue.add(other);
        }
      }
    }
    return new Tree(IntArrayList.newListWith(parents), IntArrayList.newListWith(depths));
  }

  /** A spanning tree. The root's parent is −1. */
  record Tree(IntList parents, IntList depths) {
    int height() {
      return depths.max();
    }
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
