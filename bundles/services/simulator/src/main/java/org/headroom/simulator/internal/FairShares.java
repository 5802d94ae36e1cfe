package org.headroom.simulator.internal;

import java.util.Arrays;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;

/**
 * Weighted proportional fairness for flows without bounds, by scaling each price by its link's
 * utilisation. A simulator cannot ask a solver, and needs only a few digits.
 */
final class FairShares {
  private static final int STEPS_FOR_RATES = 300;

  private FairShares() {}

  static Values rates(World world) {
    return ratesAt(world.network(), prices(world, STEPS_FOR_RATES));
  }

  static double[] prices(World world, int steps) {
    Network network = world.network();
    double[] prices =
        Values.tabulate(network.linkCount(), link -> 1 / world.capacities().get(link)).toArray();
    for (int step = 0; step < steps; step++) {
      Values loads = network.loads(ratesAt(network, prices));
      Arrays.setAll(
          prices, link -> prices[link] * (loads.get(link) / world.capacities().get(link)));
    }
    return prices;
  }

  private static Values ratesAt(Network network, double[] prices) {
    double[] routePrices = new double[network.flowCount()];
    network.routes().gather(prices, routePrices);
    return Values.tabulate(routePrices.length, flow -> network.weight(flow) / routePrices[flow]);
  }
}
