package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The paper's inner loop, as a process in time and as a solver. See {@link PriceSteps} and
 * docs/solver.md.
 */
final class DualDecomposition implements Solver {
  /** How far a link moves its price for a unit of excess load (the paper's ε). */
  enum Step {
    UNIT_FREE,
    PAPER
  }

  private volatile @Nullable FlowBlocks blocks;
  private final Step step;
  private final double settled;
  private final double tolerance;
  private final int limit;

  DualDecomposition(Step step, double settled, double tolerance, int limit) {
    this.step = step;
    this.settled = settled;
    this.tolerance = tolerance;
    this.limit = limit;
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    DualProblem problem = problem(network, capacities, prices);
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
    return problem.solution(Vectors.max(problem.peers, largestStep) <= settled, steps);
  }

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    DualProblem problem = problem(network, capacities, prices);
    InitialPrices.apply(problem);
    PriceSteps updates = new PriceSteps(problem);
    NesterovSteps nesterovSteps = new NesterovSteps(problem, updates, step);
    for (int steps = 0; ; steps++) {
      updates.evaluate();
      double imbalance = problem.imbalance();
      if (!(imbalance > tolerance) || steps == limit) {
        return problem.solution(imbalance <= tolerance, steps);
      }
      nesterovSteps.step();
    }
  }

  private DualProblem problem(Network network, Values capacities, Values prices) {
    FlowBlocks current = FlowBlocks.reuse(blocks, network);
    blocks = current;
    return new DualProblem(current, capacities, prices);
  }
}
