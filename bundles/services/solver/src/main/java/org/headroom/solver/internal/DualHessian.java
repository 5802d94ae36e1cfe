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

  /** The share by which a route price may have moved since the last full evaluation. */
  private double drift;

  DualHessian(DualProblem problem) {
    this.problem = problem;
    diagonal = new double[problem.links];
    cheapest = new double[problem.links];
  }

  /** Brings the problem's loads, and this Hessian, up to its prices. */
  void evaluate() {
    problem.passes.sums(problem.prices, this::respond);
    problem.passes.takeSums(problem.loads, diagonal);
    problem.passes.takeLeast(cheapest);
  }

  /**
   * Evaluates prices that have just changed by {@code change} at most. The diagonal and the
   * cheapest hops only steer, so while route prices barely move they are kept, at half the cost.
   */
  void evaluate(double[] change) {
    double moved = 0;
    for (int link = 0; link < change.length; link++) {
      moved = Math.max(moved, Math.abs(change[link]) / cheapest[link]);
    }
    drift += moved;
    // A rate that meets a bound changes the diagonal at once, however small the move.
    boolean smooth = problem.blocks.network.isPlainLog();
    if (Vectors.max(problem.peers, smooth ? drift : 1) < SLIGHT_DRIFT) {
      problem.evaluate();
    } else {
      drift = 0;
      evaluate();
    }
  }

  /** Sets {@code loadDrop} to how far each load falls if the prices rise by {@code change}. */
  void times(double[] change, double[] loadDrop) {
    problem.passes.sums(change, this::applySlopes);
    problem.passes.takeSum(loadDrop);
  }

  private void respond(FlowBlock block, ThreadWorkspace workspace) {
    BlockDemand demand = problem.demands[block.number];
    demand.respond(workspace.along, 0, workspace.scratch);
    block.divide(workspace.along, problem.blocks.lengths[block.number]);
    workspace.accumulators.add(block, workspace.scratch, demand.slopes, workspace.along);
  }

  private void applySlopes(FlowBlock block, ThreadWorkspace workspace) {
    block.multiply(workspace.along, problem.demands[block.number].slopes);
    block.spread(workspace.along, workspace.sum);
  }
}
