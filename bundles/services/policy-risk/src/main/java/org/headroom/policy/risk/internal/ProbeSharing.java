package org.headroom.policy.risk.internal;

import java.util.Arrays;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.service.Situation;

/**
 * Shares the probing among links that have flows in common, because a flow cannot tell which link
 * congested when two on its route probe at once.
 */
final class ProbeSharing {
  private ProbeSharing() {}

  /** The shares when each link may have this excess to give. */
  static double[] shares(Situation now, double[] excess) {
    double[] worth = new double[excess.length];
    // A price is the utility of one more unit of capacity.
    Arrays.setAll(
        worth,
        link -> now.allocation().prices().get(link) * now.belief(link).mean() * excess[link]);
    return shares(now.network(), worth);
  }

  /** For each link, its share of the worth along a route, averaged over its flows: 0 to 1. */
  static double[] shares(Network network, double[] worth) {
    double[] byFlow = new double[network.flowCount()];
    network.routes().gather(worth, byFlow);
    network.peers().sumAlongRoutes(byFlow);
    Arrays.setAll(byFlow, flow -> byFlow[flow] > Double.MIN_NORMAL ? 1 / byFlow[flow] : 0);
    Incidence crossings = network.crossings();
    double[] shares = new double[worth.length];
    crossings.gather(byFlow, shares);
    for (int link = 0; link < shares.length; link++) {
      shares[link] = Math.min(1, shares[link] * worth[link] / Math.max(1, crossings.size(link)));
    }
    return shares;
  }
}
