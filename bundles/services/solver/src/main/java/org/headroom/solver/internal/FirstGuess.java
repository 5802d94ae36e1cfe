package org.headroom.solver.internal;

import org.headroom.api.Incidence;

/** Prices of the right size for a cold start, which spare the climb up from zero. */
final class FirstGuess {
  private static final int CORRECTIONS = 3;

  private FirstGuess() {}

  /** Sets the prices if all are zero, and leaves a warm start alone. */
  static void apply(Market market) {
    if (Vectors.sum(market.peers, Vectors.dot(market.prices, market.capacities)) > 0) {
      return;
    }
    shareEqually(market);
    for (int i = 0; i < CORRECTIONS; i++) {
      correct(market);
    }
  }

  /** The prices at which equal shares of each link suit flows that pay all their links alike. */
  private static void shareEqually(Market market) {
    market.sweeper.blocks(
        (block, lane) -> {
          double[] lengths = market.layout.lengths[block.number];
          Demand demand = market.demands[block.number];
          for (int i = 0; i < block.size(); i++) {
            lane.along[i] = block.weights[i] / lengths[i];
            lane.spare[i] = demand.alpha(i);
          }
          lane.tally.add(block, lane.along, lane.spare);
        });
    double[] alphas = new double[market.links];
    market.sweeper.takeSums(market.prices, alphas);
    Incidence crossings = market.layout.network.crossings();
    for (int link = 0; link < market.links; link++) {
      int flows = crossings.size(link);
      if (flows > 0) {
        double share = market.capacities[link] / flows;
        market.prices[link] /= flows * Math.pow(share, alphas[link] / flows);
      }
    }
  }

  /** Scales each price by how full its link is; for logs this is proportional response. */
  private static void correct(Market market) {
    market.quote();
    for (int link = 0; link < market.links; link++) {
      double fill = market.loads[link] / market.capacities[link];
      market.prices[link] *= Math.pow(fill, market.layout.leastAlpha);
    }
  }
}
