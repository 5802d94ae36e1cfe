package org.headroom.controller;

import java.util.List;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot.Decision;

/** A rate for flows that join while no policy or no solver works, so that they do not stall. */
final class EqualShares {
  private EqualShares() {}

  /**
   * Gives each flow without a rate the smallest, over its links, of the estimated capacity divided
   * by the number of flows there. The other flows keep their rates.
   */
  static Decision forIdleFlows(Decision decision, Network network, List<Belief> beliefs) {
    Allocation old = decision.allocation();
    Values rates =
        Values.tabulate(
            network.flowCount(),
            flow ->
                old.rates().get(flow) > 0 ? old.rates().get(flow) : share(flow, network, beliefs));
    return new Decision(
        decision.plan() instanceof Plan.Rates ? new Plan.Rates(rates) : decision.plan(),
        new Allocation(rates, old.prices(), network.loads(rates)),
        decision.settled());
  }

  private static double share(int flow, Network network, List<Belief> beliefs) {

    double share = network.utility(flow).max();
    for (int link : network.routes().row(flow).toArray()) {
      share = Math.min(share, beliefs.get(link).mean() / network.crossings().size(link));
    }
    return Math.max(share, network.utility(flow).min());
  }
}
