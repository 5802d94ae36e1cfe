package org.headroom.controller;

import java.util.BitSet;
import java.util.Optional;
import org.headroom.api.Allocation;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot.Decision;

/**
 * Spares a large network a solve when a few flows join or leave. Among many flows one barely moves
 * the prices, so a newcomer gets the rate that is best at today's, and the others keep theirs until
 * the next round. That holds while the optimality conditions do, to within 1%:
 *
 * <pre>
 * load ≤ 1.01 · target    on every link
 * load ≥ 0.99 · target    on every link that has a price
 * </pre>
 */
final class JoinAtPrices {
  /** A smaller network is solved in a few milliseconds. */
  private static final int LEAST_FLOWS = 10_000;

  private static final double TOLERANCE = 0.01;

  private JoinAtPrices() {}

  /** The decision for {@code next}, or nothing if it takes a solve. The links must be the same. */
  static Optional<Decision> of(Decision decision, Network before, Network next) {
    if (next.flowCount() < LEAST_FLOWS
        || !(decision.plan() instanceof Plan.Capacities targets)
        || next.isMaxMin()
        || before.isRuled()
        || next.isRuled()
        || !next.peers().alone()) {
      return Optional.empty();
    }
    Allocation old = decision.allocation();
    double[] loads = old.loads().toArray();
    double[] rates = new double[next.flowCount()];
    BitSet left = new BitSet();
    for (int leaver : NetworkDifference.between(before, next).left()) {
      left.set(leaver);
      addAlong(before.routes(), leaver, -old.rates().get(leaver), loads);
    }
    int kept = 0;
    for (int flow = 0; flow < before.flowCount(); flow++) {
      if (!left.get(flow)) {
        rates[kept++] = old.rates().get(flow);
      }
    }
    for (int flow = kept; flow < rates.length; flow++) {
      double price = next.routes().row(flow).mapToDouble(old.prices()::get).reduce(0, Double::sum);
      rates[flow] = next.utility(flow).demand(price);
      addAlong(next.routes(), flow, rates[flow], loads);
    }
    for (int link = 0; link < loads.length; link++) {
      double excess = loads[link] / targets.values().get(link) - 1;
      if (!(excess <= TOLERANCE) || (excess < -TOLERANCE && old.prices().get(link) > 0)) {
        return Optional.empty();
      }
    }
    Allocation allocation = new Allocation(Values.of(rates), old.prices(), Values.of(loads));
    return Optional.of(new Decision(targets, allocation, decision.settled()));
  }

  private static void addAlong(Incidence routes, int flow, double rate, double[] loads) {
    routes.row(flow).forEach(link -> loads[link] = Math.max(0, loads[link] + rate));
  }
}
