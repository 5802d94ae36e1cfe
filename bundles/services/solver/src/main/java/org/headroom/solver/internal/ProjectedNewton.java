package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the {@link DualProblem}: each step minimises a {@link QuadraticModel}, and a
 * {@link LineSearch} follows it. See docs/solver.md#newton.
 */
final class ProjectedNewton extends DualSolver {
  /** Far from the optimum the model is rough, and not worth solving more closely than this. */
  private static final double ROUGHEST = 0.3;

  private volatile @Nullable RouteAggregation last;

  ProjectedNewton(double tolerance, int limit) {
    super(tolerance, limit);
  }

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    RouteAggregation aggregation = last;
    if (aggregation == null || aggregation.whole != network) {
      aggregation = new RouteAggregation(network);
      last = aggregation;
    }
    return aggregation.split(super.solve(aggregation.merged, capacities, prices));
  }

  @Override
  int minimise(DualProblem problem, double tolerance) {
    DualHessian hessian = new DualHessian(problem);
    QuadraticModel model = new QuadraticModel(problem, hessian);
    ConjugateGradients gradients = new ConjugateGradients(model, problem.peers);
    LineSearch search = new LineSearch(problem, hessian, model);

    hessian.evaluate();
    double imbalance = problem.imbalance();
    int steps = 0;
    for (; imbalance > tolerance && steps < limit; steps++) {
      model.fit(tolerance / 10);
      gradients.minimise(accuracy(imbalance, tolerance));
      imbalance = search.follow(gradients.step);
    }
    return steps;
  }

  /** Tightens as the optimum nears, but asks no more of the last step than the tolerance does. */
  private static double accuracy(double imbalance, double tolerance) {
    return Math.min(ROUGHEST, Math.max(Math.sqrt(imbalance), 0.1 * tolerance / imbalance));
  }
}
