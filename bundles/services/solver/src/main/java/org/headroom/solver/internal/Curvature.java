package org.headroom.solver.internal;

/**
 * How the loads answer a small change of prices: the Hessian of the dual, A·diag(|dx/dq|)·Aᵀ. The
 * matrix is never formed; a product with it is one pass over the flows.
 */
final class Curvature {
  private static final double SLIGHT_DRIFT = 0.25;

  /** For each link, how fast its load falls as its own price rises. */
  final double[] diagonal;

  /** For each link, the lowest price per hop that any of its flows pays. */
  final double[] cheapest;

  private final Market market;

  /** The share by which a route price may have moved since the last full quote. */
  private double drift;

  Curvature(Market market) {
    this.market = market;
    diagonal = new double[market.links];
    cheapest = new double[market.links];
  }

  /** Brings the market's loads, and this curvature, up to its prices. */
  void quote() {
    market.sweeper.sums(market.prices, this::respond);
    market.sweeper.takeSums(market.loads, diagonal);
    market.sweeper.takeLeast(cheapest);
  }

  /**
   * Quotes prices that have just changed by {@code change} at most. The diagonal and the cheapest
   * hops only steer, so while route prices barely move they are kept, at half the cost.
   */
  void quote(double[] change) {
    double moved = 0;
    for (int link = 0; link < change.length; link++) {
      moved = Math.max(moved, Math.abs(change[link]) / cheapest[link]);
    }
    drift += moved;
    // A rate that meets a bound changes the diagonal at once, however small the move.
    boolean smooth = market.layout.network.isPlainLog();
    if (Vectors.max(market.peers, smooth ? drift : 1) < SLIGHT_DRIFT) {
      market.quote();
    } else {
      drift = 0;
      quote();
    }
  }

  /** Sets {@code relief} to how far each load falls if the prices rise by {@code change}. */
  void times(double[] change, double[] relief) {
    market.sweeper.sums(change, this::giveWay);
    market.sweeper.takeSum(relief);
  }

  private void respond(Block block, Lane lane) {
    Demand demand = market.demands[block.number];
    demand.respond(lane.along, 0, lane.spare);
    block.divide(lane.along, market.layout.lengths[block.number]);
    lane.tally.add(block, lane.spare, demand.slopes, lane.along);
  }

  private void giveWay(Block block, Lane lane) {
    block.multiply(lane.along, market.demands[block.number].slopes);
    block.spread(lane.along, lane.sum);
  }
}
