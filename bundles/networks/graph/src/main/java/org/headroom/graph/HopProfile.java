package org.headroom.graph;

import java.util.ArrayList;
import java.util.List;

/** How many nodes lie at each number of hops, from every node or from a sample of a large graph. */
final class HopProfile {
  private static final int SAMPLE = 64;

  private final List<int[]> bySource = new ArrayList<>();

  HopProfile(AdjacencyArrays arrays) {
    ShortestPathTree tree = new ShortestPathTree(arrays);
    int sources = Math.min(arrays.nodes(), SAMPLE);
    for (int i = 0; i < sources; i++) {
      tree.startAt((int) ((long) i * arrays.nodes() / sources));
      int size = tree.growFully();
      int[] counts = new int[tree.hops(tree.node(size - 1)) + 1];
      for (int rank = 0; rank < size; rank++) {
        counts[tree.hops(tree.node(rank))]++;
      }
      bySource.add(counts);
    }
  }

  /** The mean hops that these flows are expected to have; 0 if there can be none. */
  double meanHops(RandomFlows flows) {
    double sum = 0;
    int sources = 0;
    for (int[] counts : bySource) {
      if (counts.length > flows.reach()) {
        double odds = 0;
        double weighted = 0;
        for (int hops = 1; hops < counts.length; hops++) {
          double level = counts[hops] * flows.odds(hops);
          odds += level;
          weighted += level * hops;
        }
        sum += weighted / odds;
        sources++;
      }
    }
    return sources == 0 ? 0 : sum / sources;
  }

  /** Flows whose targets lean to near or far nodes just enough to give this mean. */
  RandomFlows aimedAt(double hops, int fewestHops) {
    int reach = (int) Math.ceil(hops);
    double low = -20;
    double high = 20;
    while (high - low > 1e-6) {
      double tilt = (low + high) / 2;
      if (meanHops(new RandomFlows(fewestHops, reach, tilt)) < hops) {
        low = tilt;
      } else {
        high = tilt;
      }
    }
    return new RandomFlows(fewestHops, reach, low);
  }
}
