package org.headroom.solver.internal;

/** The paper's two updates: flows answer the prices, and each link answers its excess load. */
final class PriceSteps {
  /** The paper's step is this, divided by the capacity. */
  private static final double PAPER_GAIN = 0.5;

  /** A unit-free step lowers a route's price by about this share at most. */
  private static final double DEEPEST_CUT = 0.5;

  private final Market market;

  /** For each link, Σ hops · |dx/dq|: the fall of its load if all prices rose by one. */
  private final double[] stiffness;

  PriceSteps(Market market) {
    this.market = market;
    stiffness = new double[market.links];
  }

  /** Brings the market's loads up to its prices. */
  void quote() {
    market.sweeper.sums(market.prices, this::respond);
    market.sweeper.takeSums(market.loads, stiffness);
  }

  /** A link's price after one step. */
  double next(DualDecomposition.Step step, int link) {
    double load = market.loads[link];
    double excess = load - market.capacities[link];
    if (step == DualDecomposition.Step.PAPER) {
      return Math.max(0, market.prices[link] + PAPER_GAIN * excess / market.capacities[link]);
    }
    // Rates are convex in prices, so the slope understates what a deep cut would let loose.
    double bounded = Math.max(excess, -DEEPEST_CUT * load / market.layout.greatestAlpha);
    return stiffness[link] > 0 ? Math.max(0, market.prices[link] + bounded / stiffness[link]) : 0;
  }

  /** A change of a link's price, free of units: the share of its capacity that it is worth. */
  double worth(int link, double change) {
    return change * stiffness[link] / market.capacities[link];
  }

  private void respond(Block block, Lane lane) {
    Demand demand = market.demands[block.number];
    demand.respond(lane.along, 1, lane.spare);
    block.multiply(demand.slopes, market.layout.lengths[block.number]);
    lane.tally.add(block, lane.spare, demand.slopes);
  }
}
