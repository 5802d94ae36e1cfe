package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/**
 * The paper's inner loop, as a process in time and as a solver. See {@link PriceSteps} and
 * docs/solver.md.
 */
final class DualDecomposition extends DualSolver {
  /** How far a link moves its price for a unit of excess load (the paper's ε). */
  enum Step {
    UNIT_FREE,
    PAPER
  }

  private final Step step;
  private final double settled;

  private final int limit;

  DualDecomposition(Step step, double settled, double tolerance, int limit) {
    super(tolerance);
    this.step = step;
    this.settled = settled;
    this.limit = limit;
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    PreparedNetwork prepared = prepare(network, capacities);
    Certificate certificate = new Certificate(network, capacities, settled);
    if (prepared.utilities().greatestAlpha() == Utility.MAX_MIN) {
      WaterFilling filling = WaterFilling.maxMin(network, capacities, prices);
      for (int i = 0; i < steps; i++) {
        filling.step();
      }
      return certificate.check(filling.allocation(), steps);
    }
    if (!pricesFitDoubles(prepared, capacities)) {
      // The prices are all the state that steps have, and these cannot be handed from call to call.
      return solve(network, capacities, prices);
    }
    DualProblem problem = new DualProblem(prepared, capacities, prices, null);
    PriceSteps updates = new PriceSteps(problem);
    updates.evaluate();
    for (int i = 0; i < steps; i++) {
      for (int link = 0; link < problem.links; link++) {
        problem.prices[link] = updates.next(step, link);
      }
      updates.evaluate();
    }
    double largestStep = 0;
    for (int link = 0; link < problem.links; link++) {
      double change = updates.next(step, link) - problem.prices[link];
      largestStep = Math.max(largestStep, Math.abs(updates.relativeChange(link, change)));
    }
    return certificate.report(
        problem.allocation(), Vectors.max(problem.peers, largestStep) <= settled, steps);
  }

  @Override
  int minimise(DualProblem problem, double tolerance) {
    PriceSteps updates = new PriceSteps(problem);
    NesterovSteps nesterovSteps = new NesterovSteps(problem, updates, step);
    for (int steps = 0; ; steps++) {
      updates.evaluate();
      if (!(problem.imbalance() > tolerance) || steps == limit) {
        return steps;
      }
      nesterovSteps.step();
    }
  }
}
