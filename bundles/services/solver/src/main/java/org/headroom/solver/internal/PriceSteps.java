package org.headroom.solver.internal;

/**
 * The paper's two updates: flows answer the prices, and each link answers its excess load with
 * {@code price ← max(0, price + ε · excess)}. ε is {@code 1 / stiffness}, or the paper's {@code 0.5
 * / capacity}.
 */
final class PriceSteps {
  /** The paper's step is this, divided by the capacity. */
  private static final double PAPER_GAIN = 0.5;

  /** A unit-free step lowers a route's price by about this share at most. */
  private static final double DEEPEST_CUT = 0.5;

  private final DualProblem problem;

  /** For each link, Σ hops · |dx/dq|: the fall of its load if all prices rose by one. */
  private final double[] stiffness;

  PriceSteps(DualProblem problem) {
    this.problem = problem;
    stiffness = new double[problem.links];
  }

  /** Brings the problem's loads up to its prices. */
  void evaluate() {
    problem.evaluate(
        1,
        (block, workspace) -> {
          double[] slopes = problem.demands[block.number].slopes;
          block.multiply(slopes, block.lengths);
          block.spread(slopes, workspace.second);
        });
    problem.passes.takeSecond(stiffness);
  }

  /** A link's price after one step. */
  double next(DualDecomposition.Step step, int link) {
    double load = problem.loads[link];
    double excess = load - problem.capacities[link];
    if (step == DualDecomposition.Step.PAPER) {
      return Math.max(0, problem.prices[link] + PAPER_GAIN * excess / problem.capacities[link]);
    }
    // Rates are convex in prices, so the slope understates what a deep cut would let loose.
    double bounded =
        Math.max(excess, -DEEPEST_CUT * load / problem.layout.utilities.greatestAlpha());
    return stiffness[link] > 0 ? Math.max(0, problem.prices[link] + bounded / stiffness[link]) : 0;
  }

  /** A change of a link's price, free of units: the share of its capacity that it is worth. */
  double relativeChange(int link, double change) {
    return change * stiffness[link] / problem.capacities[link];
  }
}
