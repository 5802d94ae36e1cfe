package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * For each flow, a summary of one value for each link along its whole route. All are collective.
 */
final class Routes {
  private Routes() {}

  static double[] min(Network network, double[] byLink) {
    double[] byFlow = new double[network.flowCount()];
    network.routes().least(byLink, byFlow);
    network.peers().minAlongRoutes(byFlow);
    return byFlow;
  }

  static double[] max(Network network, double[] byLink) {
    double[] negated = min(network, Arrays.stream(byLink).map(value -> -value).toArray());
    return Arrays.stream(negated).map(value -> -value).toArray();
  }

  /** log Σ exp, with the largest term taken out so that nothing overflows. */
  static double[] logSum(Network network, double[] logs) {
    Incidence routes = network.routes();
    double[] largest = max(network, logs);
    double[] sums = new double[largest.length];
    for (int flow = 0, entry = 0; flow < sums.length; flow++) {
      for (int end = routes.end(flow); entry < end; entry++) {
        double log = logs[routes.at(entry)];
        sums[flow] += log == largest[flow] ? 1 : Math.exp(log - largest[flow]);
      }
    }
    network.peers().sumAlongRoutes(sums);
    Arrays.setAll(sums, flow -> largest[flow] + Math.log(sums[flow]));
    return sums;
  }
}
