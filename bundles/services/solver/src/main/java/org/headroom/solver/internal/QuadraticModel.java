package org.headroom.solver.internal;

/**
 * What one Newton step minimises, with the {@link DualHessian} H: {@code ½ · stepᵀ (H + damping)
 * step − excessᵀ step}, subject to {@code step ≥ lowest}.
 */
final class QuadraticModel {
  /** A price may fall freely below this share of the cheapest hop on its link. */
  private static final double MINOR = 0.8;

  /** Above that it keeps this share, so that no route becomes free in one step. */
  private static final double KEPT = 0.3;

  /** Where loads do not answer prices at all, a step is this many times the cheapest hop. */
  private static final double REACH = 30;

  /** Keeps the matrix regular when links carry the same flows. */
  private static final double RIDGE = 1e-11;

  /** A load is taken to be within this factor of its capacity when the excess is stretched. */
  private static final double FULLEST = 4;

  /** For each link, the load to shed; negative if there is room. */
  final double[] excess;

  /** For each link, an excess so small that it is left alone. */
  final double[] ignored;

  /** For each link, the lowest change of price allowed; zero or negative. */
  final double[] lowest;

  /** The reciprocal of the matrix's diagonal, or 0 for a link that has no reason to move. */
  final double[] inverseDiagonal;

  private final DualProblem problem;
  private final DualHessian hessian;
  private final double[] damping;

  QuadraticModel(DualProblem problem, DualHessian hessian) {
    this.problem = problem;
    this.hessian = hessian;
    excess = new double[problem.links];
    ignored = new double[problem.links];
    lowest = new double[problem.links];
    inverseDiagonal = new double[problem.links];
    damping = new double[problem.links];
  }

  /**
   * Fits the model to the last evaluation.
   *
   * @param negligible the share of a capacity that counts as no excess. Without it, rounding on a
   *     dear link would drown all that happens on a link that is cheaper by many powers of ten.
   */
  void fit(double negligible) {
    for (int link = 0; link < problem.links; link++) {
      double capacity = problem.capacities[link];
      double over = problem.loads[link] - capacity;
      ignored[link] = Math.abs(over) < negligible * capacity ? over : 0;
      // Loads fall like 1 / price, so aiming at 1 / load = 1 / capacity lands closer.
      double fill = Math.max(1 / FULLEST, Math.min(FULLEST, problem.loads[link] / capacity));
      excess[link] = (over - ignored[link]) * fill;
      double price = problem.prices[link];
      double cheapest = hessian.cheapest[link];
      lowest[link] = Math.max(0, KEPT * (price - MINOR * cheapest)) - price;
      double diagonal = hessian.diagonal[link];
      damping[link] = RIDGE * diagonal + Math.abs(excess[link]) / (REACH * cheapest);
      double stiffness = diagonal + damping[link];
      inverseDiagonal[link] = stiffness >= Double.MIN_NORMAL ? 1 / stiffness : 0;
    }
  }

  /** Sets {@code loadDrop} to the model's fall of each load for a change of prices. */
  void times(double[] change, double[] loadDrop) {
    problem.passes.product(change, problem.demands, loadDrop);
    for (int link = 0; link < loadDrop.length; link++) {
      loadDrop[link] += damping[link] * change[link];
    }
  }

  /**
   * Sets the step that each link would take if the others stood still. It always leads downhill.
   */
  void stepAlone(double[] step) {
    for (int link = 0; link < step.length; link++) {
      step[link] = Math.max(lowest[link], excess[link] * inverseDiagonal[link]);
    }
  }
}
