package org.headroom.solver.internal;

/**
 * How the loads answer a small change of prices: the Hessian of the dual, A·diag(|dx/dq|)·Aᵀ. The
 * matrix is never formed; a product with it is one pass over the flows.
 */
final class Curvature {
  /** For each link, how fast its load falls as its own price rises. */
  final double[] diagonal;

  /** For each link, the lowest price per hop that any of its flows pays. */
  final double[] cheapest;

  private final Market market;

  Curvature(Market market) {
    this.market = market;
    diagonal = new double[market.links];
    cheapest = new double[market.links];
  }

  /** Brings the market's loads, and this curvature, up to its prices. */
  void quote() {
    market.sweeper.sums(market.prices, this::respond);
    market.sweeper.takeFirst(market.loads);
    market.sweeper.takeSecond(diagonal);
    market.sweeper.takeLeast(cheapest);
  }

  /** Sets {@code relief} to how far each load falls if the prices rise by {@code change}. */
  void times(double[] change, double[] relief) {
    market.sweeper.sums(change, this::giveWay);
    market.sweeper.takeFirst(relief);
  }

  private void respond(Block block, Lane lane) {
    Demand demand = market.demands[block.number];
    demand.respond(lane.along, 0, lane.spare);
    block.spread(lane.spare, lane.first, demand.slopes, lane.second);
    block.divide(lane.along, market.layout.lengths[block.number]);
    block.lower(lane.along, lane.least);
  }

  private void giveWay(Block block, Lane lane) {
    block.multiply(lane.along, market.demands[block.number].slopes);
    block.spread(lane.along, lane.first);
  }
}
