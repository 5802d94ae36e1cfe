package org.headroom.solver.internal;

import static org.headroom.api.BadInputException.requireBetween;
import static org.headroom.api.BadInputException.requirePositive;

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

  /** The steps after which {@link #minimise} gives up. */
  final int limit;

  private final double tolerance;
  private volatile @Nullable RouteLayout last;

  DualSolver(double tolerance, int limit) {
    this.limit = (int) requirePositive("limit", limit);
    this.tolerance = requireBetween("tolerance", tolerance, 1e-14, 0.1);
  }

  /** Moves the prices until the problem's imbalance is within a tolerance, and counts the steps. */
  abstract int minimise(DualProblem problem, double tolerance);

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    RouteLayout layout = prepare(network, capacities);
    Certificate certificate = new Certificate(network, capacities, tolerance);
    if (layout.utilities.greatestAlpha() == Utility.MAX_MIN) {
      WaterFilling filling = WaterFilling.maxMin(network, capacities, prices);
      int steps = filling.converge(tolerance);
      return certificate.check(filling.allocation(), steps);
    }
    if (!pricesFitDoubles(layout, capacities)) {
      return new PriceWindows(layout, capacities, tolerance).solve(this, certificate);
    }
    DualProblem problem = new DualProblem(layout, capacities, prices, null);
    InitialPrices.apply(problem);
    int steps = minimise(problem, tolerance);
    return certificate.check(problem.allocation(), steps);
  }

  /** Refuses a problem that has no solution, and otherwise sorts its flows into blocks. */
  final RouteLayout prepare(Network network, Values capacities) {
    for (int link = 0; link < capacities.size(); link++) {
      requirePositive("a capacity", capacities.get(link));
    }
    RouteLayout known = last;
    // All parts must decide alike, and one part's network may be new when another's is not.
    boolean changed =
        Vectors.max(network.peers(), known != null && known.network == network ? 0 : 1) > 0;
    RouteLayout layout = changed || known == null ? new RouteLayout(network) : known;
    last = layout;
    if (layout.utilities.hasMinimums()) {
      MinimumRateCheck.requireFit(network, capacities.toArray());
    }
    return layout;
  }

  /** Whether prices, {@code weight / rate^α}, and slopes can be held as they are. */
  static boolean pricesFitDoubles(RouteLayout layout, Values capacities) {
    double logRate = 0;
    for (int link = 0; link < capacities.size(); link++) {
      double flows = Math.max(1, layout.flowCounts[link]);
      double capacity = capacities.get(link);
      logRate = Math.max(logRate, Math.log(Math.max(capacity, flows / capacity)));
    }
    logRate = Vectors.max(layout.network.peers(), logRate);
    return layout.utilities.greatestAlpha() <= LARGE_ALPHA
        && (layout.utilities.greatestAlpha() + 1) * logRate + layout.utilities.largestLogWeight()
            < LARGEST_LOG;
  }
}
