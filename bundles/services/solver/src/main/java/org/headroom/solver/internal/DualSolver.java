package org.headroom.solver.internal;

import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.jspecify.annotations.Nullable;

/**
 * What both solvers share: they check a problem, choose how to hold its prices, and have the result
 * certified. They differ only in how they {@link #minimise} a {@link DualProblem}.
 */
abstract class DualSolver implements Solver {
  /** Above this alpha, prices are too sensitive to rates for steps from afar to find them soon. */
  private static final double LARGE_ALPHA = 16;

  /** The largest logarithm of a price or a slope that leaves a double room for sums. */
  private static final double LARGEST_LOG = 600;

  private final double tolerance;
  private volatile @Nullable PreparedNetwork last;

  DualSolver(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Moves the prices until the problem's imbalance is within a tolerance, and counts the steps. */
  abstract int minimise(DualProblem problem, double tolerance);

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    PreparedNetwork prepared = prepare(network, capacities);
    Certificate certificate = new Certificate(network, capacities, tolerance);
    if (prepared.utilities().greatestAlpha() == Utility.MAX_MIN) {
      WaterFilling filling = WaterFilling.maxMin(network, capacities, prices);
      int steps = filling.converge(tolerance);
      return certificate.check(filling.allocation(), steps);
    }
    if (!pricesFitDoubles(prepared, capacities)) {
      return new PriceWindows(prepared, capacities, tolerance).solve(this, certificate);
    }
    DualProblem problem = new DualProblem(prepared, capacities, prices, null);
    InitialPrices.apply(problem);
    int steps = minimise(problem, tolerance);
    return certificate.check(problem.allocation(), steps);
  }

  /** Refuses a problem that has no solution, and otherwise sorts its flows into blocks. */
  final PreparedNetwork prepare(Network network, Values capacities) {
    for (int link = 0; link < capacities.size(); link++) {
      BadInputException.requirePositive("a capacity", capacities.get(link));
    }
    PreparedNetwork prepared = PreparedNetwork.of(network, last);
    last = prepared;
    if (prepared.utilities().hasMinimums()) {
      MinimumRateCheck.requireFit(network, capacities.toArray());
    }
    return prepared;
  }

  /** Whether prices, {@code weight / rate^α}, and slopes can be held as they are. */
  static boolean pricesFitDoubles(PreparedNetwork prepared, Values capacities) {
    double logRate = 0;
    for (int link = 0; link < capacities.size(); link++) {
      double flows = Math.max(1, prepared.layout().flowCounts[link]);
      double capacity = capacities.get(link);
      logRate = Math.max(logRate, Math.log(Math.max(capacity, flows / capacity)));
    }
    logRate = Vectors.max(prepared.network().peers(), logRate);
    return prepared.utilities().greatestAlpha() <= LARGE_ALPHA
        && (prepared.utilities().greatestAlpha() + 1) * logRate
                + prepared.utilities().largestLogWeight()
            < LARGEST_LOG;
  }
}
