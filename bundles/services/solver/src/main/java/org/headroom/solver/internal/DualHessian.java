package org.headroom.solver.internal;

/**
 * How the loads answer a small change of prices: the Hessian of the dual, A·diag(|dx/dq|)·Aᵀ. The
 * matrix is never formed; a product with it is one pass over the flows.
 */
final class DualHessian {
  private static final double SLIGHT_DRIFT = 0.25;

  /** For each link, how fast its load falls as its own price rises. */
  final double[] diagonal;

  /** For each link, the lowest price per hop that any of its flows pays. */
  final double[] cheapest;

  private final DualProblem problem;

  /** The share by which a route price may have moved since the last full quote. */
  private double drift;

  DualHessian(DualProblem problem) {
    this.problem = problem;
    diagonal = new double[problem.links];
    cheapest = new double[problem.links];
  }

  /** Brings the market's loads, and this curvature, up to its prices. */
  void quote() {
    problem.passes.sums(problem.prices, this::respond);
    problem.passes.takeSums(problem.loads, diagonal);
    problem.passes.takeLeast(cheapest);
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
    boolean smooth = problem.blocks.network.isPlainLog();
    if (Vectors.max(problem.peers, smooth ? drift : 1) < SLIGHT_DRIFT) {
      problem.quote();
    } else {
      drift = 0;
      quote();
    }
  }

  /** Sets {@code relief} to how far each load falls if the prices rise by {@code change}. */
  void times(double[] change, double[] relief) {
    problem.passes.sums(change, this::giveWay);
    problem.passes.takeSum(relief);
  }

  private void respond(FlowBlock block, ThreadWorkspace workspace) {
    BlockDemand demand = problem.demands[block.number];
    demand.respond(workspace.along, 0, workspace.spare);
    block.divide(workspace.along, problem.blocks.lengths[block.number]);
    workspace.accumulators.add(block, workspace.spare, demand.slopes, workspace.along);
  }

  private void giveWay(FlowBlock block, ThreadWorkspace workspace) {
    block.multiply(workspace.along, problem.demands[block.number].slopes);
    block.spread(workspace.along, workspace.sum);
  }
}
