package org.headroom.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Random connected graphs whose shortest paths have a given mean length. With the links fixed, more
 * nodes make longer routes, so the number of nodes is found by bisection; a slight lean in the
 * choice of targets closes the gap that is left. With fewer links than hops, the graph is a line.
 */
public record SmallWorldGenerator(int links, double hops) {
  private static final int SAMPLE = 64;

  /** After this many short edges that exist already, any pair of nodes will do. */
  private static final int MISSES = 8;

  /** Flows whose routes on a generated graph have the mean length. */
  public RandomFlows flowsOn(AdjacencyArrays graph) {
    if (hops > links) {
      return new RandomFlows(1, 1, 0);
    }
    // The targets lean to near or far nodes just enough to give the mean.
    List<int[]> profile = profile(graph);
    int reach = (int) Math.ceil(hops);
    double low = -20;
    double high = 20;
    while (high - low > 1e-6) {
      double tilt = (low + high) / 2;
      if (new RandomFlows(fewestHops(), reach, tilt).meanHops(profile) < hops) {
        low = tilt;
      } else {
        high = tilt;
      }
    }
    return new RandomFlows(fewestHops(), reach, low);
  }

  /** How many nodes lie at each number of hops, from every node or a sample of a large graph's. */
  private static List<int[]> profile(AdjacencyArrays graph) {
    ShortestPathTree tree = new ShortestPathTree(graph);
    List<int[]> bySource = new ArrayList<>();
    int sources = Math.min(graph.nodes(), SAMPLE);
    for (int i = 0; i < sources; i++) {
      tree.startAt((int) ((long) i * graph.nodes() / sources));
      int size = tree.growFully();
      int[] counts = new int[tree.hops(tree.node(size - 1)) + 1];
      for (int rank = 0; rank < size; rank++) {
        counts[tree.hops(tree.node(rank))]++;
      }
      bySource.add(counts);
    }
    return bySource;
  }

  private int fewestHops() {
    return hops < 2 ? 1 : 2;
  }

  /** The fewest nodes with which routes are long enough, or as many as a tree has. */
  public int nodes(long seed) {
    if (hops > links) {
      return links + 1;
    }
    // The search starts at half the possible edges, where drawing distinct ones is still quick.
    int low = Math.min(links + 1, (int) Math.ceil(2 * Math.sqrt(links)) + 1);
    int high = links + 1;
    RandomFlows uniform = new RandomFlows(fewestHops(), fewestHops(), 0);
    while (low < high) {
      int nodes = (low + high) / 2;
      if (uniform.meanHops(profile(new AdjacencyArrays(nodes, edges(nodes, seed)))) >= hops) {
        high = nodes;
      } else {
        low = nodes + 1;
      }
    }
    return high;
  }

  /**
   * A small world: the nodes stand in a row, and short edges are more likely than long ones. The
   * first edges make a tree, which starts as a line as long as a route.
   */
  public List<WeightedEdge> edges(int nodes, long seed) {
    SplittableRandom random = SeededStreams.GRAPH.from(seed);
    List<WeightedEdge> edges = new ArrayList<>(links);
    LongHashSet taken = new LongHashSet(links);
    for (int misses = 0; edges.size() < links; misses++) {
      boolean tree = edges.size() + 1 < nodes;
      int a = tree ? edges.size() + 1 : random.nextInt(nodes);
      // An edge spans s places or more with probability 1/s.
      int span = tree && a <= Math.ceil(hops) + 1 ? 1 : (int) (1 / (1 - random.nextDouble()));
      int b = tree || misses < MISSES ? a - span : random.nextInt(nodes);
      if (b >= 0 && a != b && taken.add((long) Math.min(a, b) * nodes + Math.max(a, b))) {
        edges.add(WeightedEdge.between(a, b, false, 1));
        misses = -1;
      }
    }
    return edges;
  }
}
