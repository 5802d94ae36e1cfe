package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;

/** The paper's inner loop, as a process in time and as a solver. */
final class DualDecomposition implements Solver {
  /** How far a link moves its price for a unit of excess load (the paper's ε). */
  enum Step {
    UNIT_FREE,
    PAPER
  }

  private final Layouts layouts = new Layouts();
  private final Step step;
  private final double settled;
  private final double tolerance;
  private final int limit;

  DualDecomposition(Step step, double settled, double tolerance, int limit) {
    this.step = step;
    this.settled = settled;
    this.tolerance = tolerance;
    this.limit = limit;
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    Market market = new Market(layouts.of(network), capacities, prices);
    PriceSteps updates = new PriceSteps(market);
    updates.quote();
    for (int i = 0; i < steps; i++) {
      for (int link = 0; link < market.links; link++) {
        market.prices[link] = updates.next(step, link);
      }
      updates.quote();
    }
    double unrest = 0;
    for (int link = 0; link < market.links; link++) {
      double change = updates.next(step, link) - market.prices[link];
      unrest = Math.max(unrest, Math.abs(updates.worth(link, change)));
    }
    return market.solution(Vectors.max(market.peers, unrest) <= settled, steps);
  }

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    Market market = new Market(layouts.of(network), capacities, prices);
    FirstGuess.apply(market);
    PriceSteps updates = new PriceSteps(market);
    Momentum momentum = new Momentum(market, updates, step);
    for (int steps = 0; ; steps++) {
      updates.quote();
      double imbalance = market.imbalance();
      if (!(imbalance > tolerance) || steps == limit) {
        return market.solution(imbalance <= tolerance, steps);
      }
      momentum.step();
    }
  }
}
