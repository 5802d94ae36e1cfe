package org.headroom.graph;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.headroom.api.Utility;

/**
 * Flows on shortest paths between random nodes, with weights from 0.5 to 1.5.
 *
 * @param fewestHops 2 keeps the ends of a flow from being neighbours
 * @param reach a node starts flows only if it has a route of this many hops
 * @param tilt a target is chosen in proportion to exp(tilt · hops); 0 is uniform
 */
public record RandomFlows(int fewestHops, int reach, double tilt) {
  /** Each source costs a search of the graph, so their number is bounded to keep time linear. */
  public static final int MOST_SOURCES = 2048;

  /** Takes a new flow. */
  public interface Sink {
    void flow(String id, Utility utility, int[] route);
  }

  /** Makes exactly this many flows; or none, and returns false, if no pair of nodes will do. */
  public boolean generate(AdjacencyArrays arrays, int flows, long seed, Sink sink) {
    SplittableRandom random = SeededStreams.FLOWS.from(seed);
    ShortestPathTree tree = new ShortestPathTree(arrays);
    int[] sources = shuffled(arrays.nodes(), random);
    int candidates = sources.length;
    int[] targets = new int[sources.length];
    double[] odds = new double[sources.length];
    int made = 0;
    while (made < flows && candidates > 0) {
      int[] shares = new int[Math.min(candidates, MOST_SOURCES)];
      for (int flow = made; flow < flows; flow++) {
        shares[random.nextInt(shares.length)]++;
      }
      // Downwards, so that a source without targets can give its place to the last candidate.
      for (int i = shares.length - 1; i >= 0; i--) {
        int count = shares[i] == 0 ? 0 : targets(tree, sources[i], targets, odds);
        if (shares[i] > 0 && count == 0) {
          sources[i] = sources[--candidates];
        }
        for (int flow = 0; count > 0 && flow < shares[i]; flow++) {
          int found = Arrays.binarySearch(odds, 0, count, random.nextDouble() * odds[count - 1]);
          int target = targets[found < 0 ? -found - 1 : found];
          sink.flow("f" + made++, Utility.log(0.5 + random.nextDouble()), tree.route(target));
        }
      }
    }
    return made == flows;
  }

  /** The mean hops that are expected, given each source's nodes by hops; 0 if there is no flow. */
  double meanHops(List<int[]> profile) {
    double sum = 0;
    int sources = 0;
    for (int[] counts : profile) {
      if (counts.length > reach) {
        double odds = 0;
        double weighted = 0;
        for (int hops = 1; hops < counts.length; hops++) {
          double level = counts[hops] * odds(hops);
          odds += level;
          weighted += level * hops;
        }
        sum += weighted / odds;
        sources++;
      }
    }
    return sources == 0 ? 0 : sum / sources;
  }

  /** The odds of one target at this many hops. */
  private double odds(int hops) {
    return hops < fewestHops ? 0 : Math.exp(Math.max(-600, Math.min(600, tilt * (hops - reach))));
  }

  /** Lists a source's targets with their cumulative odds, and returns how many there are. */
  private int targets(ShortestPathTree tree, int source, int[] targets, double[] odds) {
    tree.startAt(source);
    int count = 0;
    int longest = 0;
    int lastHops = 0;
    double each = 0;
    double sum = 0;
    for (int rank = 1, size = tree.growFully(); rank < size; rank++) {
      int hops = tree.hops(tree.node(rank));
      if (hops != lastHops) {
        each = odds(hops);
        lastHops = hops;
        longest = Math.max(longest, hops);
      }
      if (each > 0) {
        sum += each;
        odds[count] = sum;
        targets[count++] = tree.node(rank);
      }
    }
    return longest >= reach ? count : 0;
  }

  private static int[] shuffled(int size, SplittableRandom random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
