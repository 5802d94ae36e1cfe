package org.headroom.solver.internal;

import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/**
 * Checks a result against the optimality (Karush-Kuhn-Tucker) conditions: each rate is the flow's
 * demand at the prices, no link is overfull, and each priced link is full. It works from the
 * network, the rates and the prices alone, so no state or kernel of the iteration can fool it.
 */
record Certificate(Network network, Values capacities, double tolerance) {
  /** Allowed on top of the tolerance, since the sums are taken in another order here. */
  private static final double ROUNDING = 1e-12;

  Solution check(Allocation found, int iterations) {
    double[] prices = found.prices().toArray();
    double[] routePrices;
    if (maxMin()) {
      routePrices = Routes.max(network, prices);
    } else {
      routePrices = new double[network.flowCount()];
      network.routes().gather(prices, routePrices);
      network.peers().sumAlongRoutes(routePrices);
    }
    boolean demanded = true;
    for (int flow = 0; flow < routePrices.length; flow++) {
      demanded &= isDemand(flow, found.rates().get(flow), routePrices[flow]);
    }
    return measure(found, network.loads(found.rates()), demanded, iterations);
  }

  /** For a process in time, which says itself whether it has settled. */
  Solution report(Allocation found, boolean settled, int iterations) {
    Solution measured = measure(found, found.loads(), true, iterations);
    return new Solution(found, settled, iterations, measured.overload(), measured.gap());
  }

  /**
   * Checks the links alone, which is all that can be done for prices that are given only to scale.
   *
   * @param demanded whether each rate is known to be its flow's demand
   */
  Solution measure(Allocation found, Values loads, boolean demanded, int iterations) {
    boolean optimal = demanded;
    double overload = 0;
    double[] gapAndPaid = new double[2];
    for (int link = 0; link < loads.size(); link++) {
      double price = found.prices().get(link);
      double excess = loads.get(link) / capacities.get(link) - 1;
      optimal &= price >= 0 && (price > 0 ? Math.abs(excess) : excess) <= tolerance + ROUNDING;
      overload = Math.max(overload, excess);
      gapAndPaid[0] += price * Math.abs(capacities.get(link) - loads.get(link));
      gapAndPaid[1] += price * loads.get(link);
    }
    double[] worst = {optimal ? 0 : 1, overload};
    network.peers().max(worst);
    network.peers().sum(gapAndPaid);
    double gap = gapAndPaid[0] == 0 ? 0 : gapAndPaid[0] / gapAndPaid[1];
    return new Solution(found, worst[0] == 0, iterations, worst[1], gap);
  }

  private boolean isDemand(int flow, double rate, double routePrice) {
    double demand =
        network.isPlainLog()
            ? network.weight(flow) / routePrice
            : demand(network.utility(flow), routePrice);
    return Math.abs(demand - rate) <= (tolerance + ROUNDING) * rate + Double.MIN_NORMAL;
  }

  /** A part without flows cannot tell by itself. */
  private boolean maxMin() {
    return Vectors.max(network.peers(), network.isMaxMin() ? 1 : 0) > 0;
  }

  private static double demand(Utility utility, double price) {
    return utility.isMaxMin()
        ? Math.max(utility.min(), Math.min(utility.max(), utility.weight() / price))
        : utility.demand(price);
  }
}
