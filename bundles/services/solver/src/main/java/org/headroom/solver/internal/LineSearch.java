package org.headroom.solver.internal;

/**
 * Moves the prices along a step, but not past the lowest point of the dual. It goes by the dual's
 * slope, which the loads give exactly; its value would cost a logarithm a flow and cancel badly.
 */
final class LineSearch {
  private static final int MOST_TRIALS = 40;

  /** So many full steps may overshoot a little; after them each must be shown to help. */
  private static final int TRUSTED_STEPS = 15;

  /** A trusted step may end on a rise of this share of the descent that it began with. */
  private static final double OVERSHOOT = 0.8;

  private final DualProblem problem;
  private final DualHessian hessian;
  private final QuadraticModel model;
  private final double[] origin;
  private int steps;
  private double best = Double.POSITIVE_INFINITY;

  LineSearch(DualProblem problem, DualHessian hessian, QuadraticModel model) {
    this.problem = problem;
    this.hessian = hessian;
    this.model = model;
    origin = new double[problem.links];
  }

  /** Takes the step or a part of it, and returns the problem's imbalance there. */
  double follow(double[] step) {
    double start = descent(step);
    if (!(start > 0)) {
      model.stepAlone(step);
      start = descent(step);
    }
    System.arraycopy(problem.prices, 0, origin, 0, origin.length);
    double end = moveTo(1, step);
    double imbalance = problem.imbalance();
    boolean trusted = ++steps <= TRUSTED_STEPS && end >= -OVERSHOOT * start;
    if (!(end >= 0 || trusted || (steps > 1 && imbalance < best / 2))) {
      bracket(step, start, end);
      imbalance = problem.imbalance();
    }
    best = Math.min(best, imbalance);
    return imbalance;
  }

  /** Stops short of the lowest point, but past any bound of a rate that made the step too long. */
  private void bracket(double[] step, double start, double end) {
    double near = 0;
    double far = 1;
    double nearDescent = start;
    double farDescent = end;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double secant = (nearDescent - start / 8) / (nearDescent - farDescent);
      double margin = trial < 2 ? 0.1 : 0.5;
      double length =
          near + (far - near) * (secant > margin ? Math.min(secant, 1 - margin) : margin);
      double descent = moveTo(length, step);
      if (descent > 0.9 * start) {
        near = length;
        nearDescent = descent;
      } else if (descent >= 0) {
        return;
      } else {
        far = length;
        farDescent = descent;
      }
    }
  }

  private double moveTo(double length, double[] step) {
    for (int link = 0; link < step.length; link++) {
      problem.prices[link] = Math.max(0, origin[link] + length * step[link]);
    }
    hessian.evaluate(step);
    return descent(step);
  }

  /** How fast the dual falls along the step at the present prices. */
  private double descent(double[] step) {
    double sum = 0;
    for (int link = 0; link < step.length; link++) {
      sum += step[link] * (problem.loads[link] - problem.capacities[link] - model.ignored[link]);
    }
    return Vectors.sum(problem.peers, sum);
  }
}
