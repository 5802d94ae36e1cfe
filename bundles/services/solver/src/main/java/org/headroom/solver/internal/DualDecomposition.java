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

  DualDecomposition(Step step, double settled, double tolerance, int limit) {
    super(tolerance, limit);
    this.step = step;
    this.settled = settled;
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    RouteLayout layout = prepare(network, capacities);
    Certificate certificate = new Certificate(network, capacities, settled);
    if (layout.utilities.greatestAlpha() == Utility.MAX_MIN) {
      WaterFilling filling = WaterFilling.maxMin(network, capacities, prices);
      for (int i = 0; i < steps; i++) {
        filling.step();
      }
      return certificate.check(filling.allocation(), steps);
    }
    if (!pricesFitDoubles(layout, capacities)) {
      // The prices are all the state that steps have, and these cannot be handed from call to call.
      return solve(network, capacities, prices);
    }
    DualProblem problem = new DualProblem(layout, capacities, prices, null);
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

  /**
   * The price step with Nesterov's momentum, {@code price = next + run / (run + 3) · (next −
   * last)}. The run restarts whenever it carries the prices uphill. Plain steps need about the
   * square of its count where links carry nearly the same flows.
   */
  @Override
  int minimise(DualProblem problem, double tolerance) {
    PriceSteps updates = new PriceSteps(problem);
    double[] last = problem.prices.clone();
    double[] next = new double[problem.links];
    for (int steps = 0, run = 0; ; steps++) {
      updates.evaluate();
      if (!(problem.imbalance() > tolerance) || steps == limit) {
        return steps;
      }
      double uphill = 0;
      for (int link = 0; link < problem.links; link++) {
        next[link] = updates.next(step, link);
        uphill +=
            updates.relativeChange(link, problem.prices[link] - next[link])
                * updates.relativeChange(link, next[link] - last[link]);
      }
      run = Vectors.sum(problem.peers, uphill) > 0 ? 0 : run + 1;
      double carried = run / (run + 3.0);
      for (int link = 0; link < problem.links; link++) {
        // Only the step itself may make a link free.
        double ahead = next[link] + carried * (next[link] - last[link]);
        problem.prices[link] = Math.max(next[link] / 2, ahead);
        last[link] = next[link];
      }
    }
  }
}
