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
    drift = 0;
    problem.evaluate(0, this::spreadSlopesAndCheapest);
    problem.passes.takeSecond(diagonal);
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
    double[] stale = {drift, problem.layout.network.isPlainLog() ? 0 : 1};
    problem.peers.max(stale);
    if (!(stale[0] < SLIGHT_DRIFT)) {
      evaluate();
    } else if (stale[1] == 0) {
      problem.evaluate();
    } else {
      problem.evaluate(0, this::spreadSlopes);
      problem.passes.takeSecond(diagonal);
    }
  }

  private void spreadSlopes(FlowBlock block, ThreadWorkspace workspace) {
    block.spread(problem.demands[block.number].slopes, workspace.second);
  }

  private void spreadSlopesAndCheapest(FlowBlock block, ThreadWorkspace workspace) {
    spreadSlopes(block, workspace);
    block.divide(workspace.along, block.lengths);
    block.spreadLeast(workspace.along, workspace.least);
  }
}
