package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;

/**
 * The paper's inner loop: flows answer prices, and each link moves its price by its excess load.
 */
record DualDecomposition(Step step, double settled, double tolerance, int limit) implements Solver {
  /** How far a link moves its price for a unit of excess load (the paper's ε). */
  enum Step {
    UNIT_FREE,
    PAPER
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    Market market = new Market(network, capacities, prices);
    double[] hops = hops(network);
    double[] stiffness = new double[network.linkCount()];
    quote(market, hops, stiffness);
    double[] moved = {0};
    for (int i = 0; i < steps; i++) {
      moved[0] = 0;
      for (int link = 0; link < stiffness.length; link++) {
        double next = next(step, market, link, stiffness[link]);
        moved[0] =
            Math.max(
                moved[0],
                Math.abs(next - market.prices[link]) * stiffness[link] / market.capacities[link]);
        market.prices[link] = next;
      }
      quote(market, hops, stiffness);
    }
    market.peers.max(moved);
    return market.solution(steps > 0 && moved[0] <= settled, steps);
  }

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    Market market = new Market(network, capacities, prices);
    double[] hops = hops(network);
    double[] stiffness = new double[network.linkCount()];
    double[] last = market.prices.clone();
    double[] next = new double[last.length];
    for (int i = 0, run = 0; ; i++) {
      quote(market, hops, stiffness);
      double imbalance = market.imbalance();
      if (imbalance <= tolerance || i == limit) {
        return market.solution(imbalance <= tolerance, i);
      }
      double[] uphill = {0};
      for (int link = 0; link < next.length; link++) {
        next[link] = next(Step.UNIT_FREE, market, link, stiffness[link]);
        double scale = stiffness[link] / market.capacities[link];
        uphill[0] += (market.prices[link] - next[link]) * scale * (next[link] - last[link]) * scale;
      }
      market.peers.sum(uphill);
      run = uphill[0] > 0 || imbalance > 0.3 ? 0 : run + 1;
      for (int link = 0; link < next.length; link++) {
        market.prices[link] =
            Math.max(next[link] / 2, next[link] + run / (run + 3.0) * (next[link] - last[link]));
        last[link] = next[link];
      }
    }
  }

  private static double next(Step step, Market market, int link, double stiffness) {
    double load = market.loads[link];
    double excess = load - market.capacities[link];
    if (step == Step.PAPER) {
      return Math.max(0, market.prices[link] + 0.5 * excess / market.capacities[link]);
    }
    double move = Math.max(excess, -0.5 * load / market.demand.largestAlpha()) / stiffness;
    return stiffness > 0 ? Math.max(0, market.prices[link] + move) : 0;
  }

  private static void quote(Market market, double[] hops, double[] stiffness) {
    market.quote(1);
    for (int flow = 0; flow < hops.length; flow++) {
      market.slopes[flow] *= hops[flow];
    }
    market.network.crossings().gather(market.slopes, stiffness);
  }

  private static double[] hops(Network network) {
    double[] hops = new double[network.flowCount()];
    Arrays.setAll(hops, network.routes()::size);
    network.peers().sumAlongRoutes(hops);
    return hops;
  }
}
