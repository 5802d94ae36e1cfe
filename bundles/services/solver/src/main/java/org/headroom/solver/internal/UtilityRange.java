package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Utility;

/**
 * What the utilities of a network span, over all its parts.
 *
 * @param leastAlpha at most 1
 * @param greatestAlpha at least 1
 * @param largestLogWeight the largest |log weight|
 * @param hasMinimums whether any flow has a minimum rate
 */
record UtilityRange(
    double leastAlpha, double greatestAlpha, double largestLogWeight, boolean hasMinimums) {
  /** This is collective. */
  static UtilityRange of(Network network) {
    double[] maxima = {-1, 1, -1, 1, 0};
    for (int flow = 0; flow < network.flowCount(); flow++) {
      widen(maxima, network, flow);
    }
    network.peers().max(maxima);
    return new UtilityRange(
        -maxima[0], maxima[1], Math.max(-Math.log(-maxima[2]), Math.log(maxima[3])), maxima[4] > 0);
  }

  /** Raises the maxima of −alpha, alpha, −weight, weight and min. */
  private static void widen(double[] maxima, Network network, int flow) {
    if (!network.isPlainLog()) {
      Utility utility = network.utility(flow);
      maxima[0] = Math.max(maxima[0], -utility.alpha());
      maxima[1] = Math.max(maxima[1], utility.alpha());
      maxima[4] = Math.max(maxima[4], utility.min());
    }
    maxima[2] = Math.max(maxima[2], -network.weight(flow));
    maxima[3] = Math.max(maxima[3], network.weight(flow));
  }
}
