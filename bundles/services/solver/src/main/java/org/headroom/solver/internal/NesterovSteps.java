package org.headroom.solver.internal;

/**
 * The price step with Nesterov's momentum, {@code price = next + run / (run + 3) · (next − last)}.
 * The run restarts whenever it carries the prices uphill. Plain steps need about the square of its
 * count where links carry nearly the same flows.
 */
final class NesterovSteps {
  private final DualProblem problem;
  private final PriceSteps updates;
  private final DualDecomposition.Step step;
  private double[] last;
  private double[] next;
  private int run;

  NesterovSteps(DualProblem problem, PriceSteps updates, DualDecomposition.Step step) {
    this.problem = problem;
    this.updates = updates;
    this.step = step;
    last = problem.prices.clone();
    next = new double[problem.links];
  }

  void step() {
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
    }
    double[] spare = last;
    last = next;
    next = spare;
  }
}
