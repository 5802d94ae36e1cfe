package org.headroom.solver.internal;

/** Prices of the right size for a cold start, which spare the climb up from zero. */
final class InitialPrices {
  private static final int CORRECTIONS = 3;

  private InitialPrices() {}

  /** Sets the prices if all are zero, and leaves a warm start alone. */
  static void apply(DualProblem problem) {
    if (Vectors.sum(problem.peers, Vectors.dot(problem.prices, problem.capacities)) > 0) {
      return;
    }
    shareEqually(problem);
    for (int i = 0; i < CORRECTIONS; i++) {
      correct(problem);
    }
  }

  /** The prices at which equal shares of each link suit flows that pay all their links alike. */
  private static void shareEqually(DualProblem problem) {
    problem.passes.blocks(
        (block, workspace) -> {
          BlockDemand demand = problem.demands[block.number];
          for (int i = 0; i < block.size(); i++) {
            workspace.along[i] = block.weights[i] / block.lengths[i];
            workspace.scratch[i] = demand.alpha(i);
          }
          block.spread(workspace.along, workspace.first);
          block.spread(workspace.scratch, workspace.second);
        });
    double[] alphas = new double[problem.links];
    problem.passes.takeFirst(problem.prices);
    problem.passes.takeSecond(alphas);
    for (int link = 0; link < problem.links; link++) {
      int flows = problem.layout.flowCounts[link];
      if (flows > 0) {
        double share = problem.capacities[link] / flows;
        problem.prices[link] /= flows * Math.pow(share, alphas[link] / flows);
      }
    }
  }

  /** Scales each price by how full its link is; for logs this is proportional response. */
  private static void correct(DualProblem problem) {
    problem.evaluate();
    for (int link = 0; link < problem.links; link++) {
      double fill = problem.loads[link] / problem.capacities[link];
      problem.prices[link] *= Math.pow(fill, problem.layout.utilities.leastAlpha());
    }
  }
}
