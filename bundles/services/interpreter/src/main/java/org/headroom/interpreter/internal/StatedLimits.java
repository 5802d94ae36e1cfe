package org.headroom.interpreter.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Network;

/**
 * Finds the link that a flow's stated limit is about: the one of its route on which the most flows
 * state that limit, and none states another.
 */
final class StatedLimits {
  private StatedLimits() {}

  /** The limit of each link, or 0. */
  static double[] of(FlowReports reports) {
    Network network = reports.network;
    IntToDoubleFunction limit = flow -> reports.facts[flow].limit().orElse(0);
    double[] counts = AlongRoutes.sums(network, flow -> Math.signum(limit.applyAsDouble(flow)));
    double[] means = AlongRoutes.sums(network, limit);
    for (int link = 0; link < means.length; link++) {
      means[link] /= Math.max(1, counts[link]);
      for (int flow : counts[link] > 0 ? AlongRoutes.flowsOf(network, link) : new int[0]) {
        double own = limit.applyAsDouble(flow);
        if (own > 0 && Math.abs(own / means[link] - 1) > Tuning.MOST_PACING_ERROR) {
          counts[link] = 0;
        }
      }
    }
    double[] most = AlongRoutes.least(network, link -> -counts[link]);
    return AlongRoutes.tabulate(
        means.length,
        link ->
            counts[link] > 0
                    && Arrays.stream(AlongRoutes.flowsOf(network, link))
                        .anyMatch(
                            flow -> limit.applyAsDouble(flow) > 0 && most[flow] == -counts[link])
                ? means[link]
                : 0);
  }
}
