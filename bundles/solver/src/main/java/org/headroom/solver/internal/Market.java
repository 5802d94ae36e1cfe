package org.headroom.solver.internal;

import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/** One problem, and the flows' answer to the prices that were last quoted. */
final class Market {
  final Network network;
  final Peers peers;
  final double[] capacities;
  final double[] prices;
  final double[] loads;
  final double[] rates;
  final double[] slopes;
  final Demand demand;
  private final double[] routePrices;

  Market(Network network, Values capacities, Values start) {
    this.network = network;
    this.peers = network.peers();
    this.capacities = capacities.toArray();
    prices = start.toArray();
    for (int link = 0; link < prices.length; link++) {
      BadInputException.requirePositive("a capacity", this.capacities[link]);
      if (network.crossings().size(link) == 0) {
        prices[link] = 0;
      }
    }
    Minimums.requireFit(network, this.capacities);
    demand = new Demand(network, this.capacities);
    loads = new double[prices.length];
    rates = new double[network.flowCount()];
    slopes = new double[rates.length];
    routePrices = new double[rates.length];
  }

  void quote(double held) {
    network.routes().gather(prices, routePrices);
    peers.sumAlongRoutes(routePrices);
    demand.respond(routePrices, held, rates, slopes);
    network.crossings().gather(rates, loads);
  }

  double imbalance() {
    double[] worst = {0};
    for (int link = 0; link < prices.length; link++) {
      double excess = loads[link] / capacities[link] - 1;
      worst[0] = Math.max(worst[0], prices[link] > 0 ? Math.abs(excess) : excess);
    }
    peers.max(worst);
    return worst[0];
  }

  Solution solution(boolean converged, int iterations) {
    double[] overload = {0};
    double[] sums = new double[2];
    for (int link = 0; link < prices.length; link++) {
      overload[0] = Math.max(overload[0], loads[link] / capacities[link] - 1);
      sums[0] += prices[link] * Math.abs(capacities[link] - loads[link]);
      sums[1] += prices[link] * loads[link];
    }
    peers.max(overload);
    peers.sum(sums);
    Allocation allocation = new Allocation(Values.of(rates), Values.of(prices), Values.of(loads));
    return new Solution(
        allocation, converged, iterations, overload[0], sums[1] > 0 ? sums[0] / sums[1] : 0);
  }
}
