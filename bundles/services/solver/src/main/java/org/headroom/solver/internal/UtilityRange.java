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

  /** Whether every flow has {@code weight · log x}, with a maximum rate at most. */
  boolean onlyLogs() {
    return leastAlpha == 1 && greatestAlpha == 1 && !hasMinimums;
  }

  /** Raises the maxima of −alpha, alpha, −weight, weight and min. */
  private static void widen(double[] maxima, Network network, int flow) {
    if (!network.isPlainLog()) {
      Utility utility = network.utility(flow);
      raise(maxima, 0, -utility.alpha());
      raise(maxima, 1, utility.alpha());
      raise(maxima, 4, utility.min());
    }
    raise(maxima, 2, -network.weight(flow));
    raise(maxima, 3, network.weight(flow));
  }

  private static void raise(double[] maxima, int which, double value) {
    if (value > maxima[which]) {
      maxima[which] = value;
    }
  }
}
