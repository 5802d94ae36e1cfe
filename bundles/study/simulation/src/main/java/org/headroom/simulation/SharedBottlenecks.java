package org.headroom.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.headroom.api.Allocation;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;

/**
 * How well a controller knows which pairs of flows share a bottleneck, in percent. Each is NaN if
 * there is no pair to divide by.
 */
public record SharedBottlenecks(double precision, double recall) {
  /** The pairs grow with the square of the flows, so beyond this many they are of a sample. */
  private static final int MOST_FLOWS = 1000;

  /** A solver's tolerance leaves less of a full link unused. */
  private static final double FULL = 1 - 1e-4;

  /**
   * Compares the pairs on a link that is full at the optimum with those on a link with a price.
   *
   * @param said the same flows, on the links that the controller was given or has found
   */
  public static SharedBottlenecks of(World truth, Allocation optimum, Network said, Values prices) {
    Values loads = optimum.loads();
    BitSet real = pairs(truth.network(), i -> loads.get(i) >= FULL * truth.capacities().get(i));
    BitSet claimed = pairs(said, link -> prices.get(link) > 0);
    int claims = claimed.cardinality();
    claimed.and(real);
    double right = 100.0 * claimed.cardinality();
    return new SharedBottlenecks(right / claims, right / real.cardinality());
  }

  /** A row of bits for each flow, with the earlier flows that it meets on such a link. */
  private static BitSet pairs(Network network, IntPredicate isBottleneck) {
    int flows = Math.min(MOST_FLOWS, network.flowCount());
    Incidence routes = network.routes();
    int words = flows / Long.SIZE + 1;
    long[] rows = new long[flows * words];
    long[][] earlier = new long[network.linkCount()][];
    Arrays.setAll(earlier, link -> new long[isBottleneck.test(link) ? words : 0]);
    for (int row = 0; row < flows; row++) {
      int flow = (int) ((long) row * network.flowCount() / flows);
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        long[] onLink = earlier[routes.at(entry)];
        if (onLink.length > 0) {
          for (int word = 0; word <= row / Long.SIZE; word++) {
            rows[row * words + word] |= onLink[word];
          }
          onLink[row / Long.SIZE] |= 1L << row;
        }
      }
    }
    return BitSet.valueOf(rows);
  }
}
