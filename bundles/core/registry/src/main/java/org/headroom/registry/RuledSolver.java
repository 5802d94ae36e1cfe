package org.headroom.registry;

import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;

/**
 * Makes any solver keep to groups and to links' maxima, of which it need know nothing.
 *
 * <p>Groups become weights of lone flows. If members have bounds, those weights depend on the
 * prices, so it solves again until the two agree. That alone would swing where bounded members fill
 * most of a link, so each step is shortened by Aitken's rule, and after an overshoot it may reach
 * only half as far.
 */
record RuledSolver(Solver solver) implements Solver {
  private static final double TOLERANCE = 1e-8;
  private static final int MOST_SOLVES = 300;
  private static final double FIRST_REACH = 10;
  private static final double REACH_GROWTH = 1.5;

  /**
   * From the last prices themselves, a solver would take a small move for none and not answer it.
   */
  private static final double NUDGE = 1.001;

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    Values capped = network.rules().capped(network, capacities);
    Network posed = network.ungrouped(prices);
    Solution solution = solver.solve(posed, capped, prices);
    if (!network.hasGroups()) {
      return solution;
    }
    int iterations = solution.iterations();
    Values gaps = gaps(network, posed, solution);
    double step = 1;
    double reach = FIRST_REACH;
    for (int solves = 1; widest(gaps) > TOLERANCE && solves < MOST_SOLVES; solves++) {
      step = Math.min(step, reach / widest(gaps));
      posed = moved(posed, gaps, step);
      Values last = solution.allocation().prices();
      solution =
          solver.solve(posed, capped, Values.tabulate(last.size(), link -> NUDGE * last.get(link)));
      iterations += solution.iterations();
      Values before = gaps;
      gaps = gaps(network, posed, solution);
      double overlap = dot(before, gaps);
      reach = overlap < 0 ? step * widest(before) / 2 : reach * REACH_GROWTH;
      // Aitken's step, which would have closed the gaps best if they change linearly.
      double closed = dot(before, before) - overlap;
      step = Math.min(1, closed > 0 ? step * closed / (closed - overlap + dot(gaps, gaps)) : 1);
    }
    boolean converged = solution.converged() && widest(gaps) <= TOLERANCE;
    return new Solution(
        solution.allocation(), converged, iterations, solution.overload(), solution.gap());
  }

  @Override
  public Solution advance(Network network, Values capacities, Values prices, int steps) {
    return network.hasGroups()
        ? solve(network, capacities, prices)
        : solver.advance(network, network.rules().capped(network, capacities), prices, steps);
  }

  /** For each flow, the logarithm of the weight that it is due over the one that it had. */
  private static Values gaps(Network network, Network posed, Solution solution) {
    Network due = network.ungrouped(solution.allocation().prices());
    return Values.tabulate(
        due.flowCount(), flow -> Math.log(due.weight(flow) / posed.weight(flow)));
  }

  private static double widest(Values gaps) {
    return gaps.stream().map(Math::abs).max().orElse(0);
  }

  private static double dot(Values one, Values other) {
    return IntStream.range(0, one.size()).mapToDouble(i -> one.get(i) * other.get(i)).sum();
  }

  private static Network moved(Network posed, Values gaps, double step) {
    return posed.withUtilities(
        flow -> {
          Utility old = posed.utility(flow);
          double weight = old.weight() * Math.exp(step * gaps.get(flow));
          return new Utility(weight, old.alpha(), old.min(), old.max());
        });
  }
}
