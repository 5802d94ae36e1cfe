package org.headroom.policy.aimd.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;

/**
 * Weighted AIMD, from each flow's last reported rate: {@code rate + increase · share} after a clear
 * round, and {@code rate · (1 − decrease)} after a signal. See docs/learning.md#baselines.
 *
 * <p>A flow starts at {@code share}, its weighted share of the priors, so it needs no slow start,
 * and no step in absolute units.
 */
record Aimd(double increase, double decrease) implements Policy {
  @Override
  public Plan plan(Situation now) {
    Network network = now.network();
    double[] shares = shares(network.ungrouped(), now.knowledge().priors());
    List<Observation> recent = now.knowledge().recent();
    return new Plan.Rates(
        Values.tabulate(
            shares.length,
            flow -> {
              double rate =
                  recent.isEmpty()
                      ? shares[flow]
                      : next(recent.get(recent.size() - 1), network, flow, shares[flow]);
              Utility utility = network.utility(flow);
              return Math.max(utility.min(), Math.min(utility.max(), rate));
            }));
  }

  private double next(Observation last, Network network, int flow, double share) {
    int before =
        last.network().equals(network) ? flow : last.network().flow(network.flowIds().get(flow));
    if (before < 0) {
      return share;
    }
    double rate = last.rates().get(before);
    return switch (last.signal(before)) {
      case CLEAR -> rate + increase * share;
      case CONGESTED -> rate * (1 - decrease);
      case UNKNOWN -> rate;
    };
  }

  /** Each flow's weighted share of the link of its route at which that share is least. */
  private static double[] shares(Network network, List<Belief> priors) {
    double[] shares = Values.tabulate(network.flowCount(), network::weight).toArray();
    double[] perWeight = new double[network.linkCount()];
    network.crossings().gather(shares, perWeight);
    Arrays.setAll(perWeight, link -> priors.get(link).mean() / perWeight[link]);
    Incidence routes = network.routes();
    for (int flow = 0; flow < shares.length; flow++) {
      double least = Double.POSITIVE_INFINITY;
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        least = Math.min(least, perWeight[routes.at(entry)]);
      }
      shares[flow] *= least;
    }
    network.peers().minAlongRoutes(shares);
    return shares;
  }
}
