package org.headroom.solver.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Utility;

/** Slow textbook methods that share nothing with the solvers. */
final class ReferenceMethods {
  private ReferenceMethods() {}

  /** Progressive filling: all rates rise together, and stop when a link on their route is full. */
  static double[] maxMin(SeededProblem problem) {
    Network network = problem.network();
    double[] rates = new double[network.flowCount()];
    BitSet stopped = new BitSet();
    while (stopped.cardinality() < rates.length) {
      double level =
          Math.exp(firstTrue(log -> overfull(problem, rates, stopped, Math.exp(log)) >= 0, 600));
      int full = overfull(problem, rates, stopped, level * (1 + 1e-13));
      (full < 0 ? IntStream.range(0, rates.length) : problem.flowsOn(full))
          .filter(flow -> !stopped.get(flow))
          .forEach(
              flow -> {
                rates[flow] = bounded(network.utility(flow), network.weight(flow) * level);
                stopped.set(flow);
              });
    }
    return rates;
  }

  /** Coordinate descent on the dual: each link in turn finds its log price by bisection. */
  static double[] alphaFair(SeededProblem problem) {
    Network network = problem.network();
    double[] logPrices = new double[network.linkCount()];
    Arrays.fill(logPrices, -1e6);
    IntToDoubleFunction demand =
        flow -> {
          double top = problem.route(flow).mapToDouble(i -> logPrices[i]).max().orElseThrow();
          double sum = problem.route(flow).mapToDouble(i -> Math.exp(logPrices[i] - top)).sum();
          Utility utility = network.utility(flow);
          return bounded(
              utility, Math.exp((Math.log(utility.weight() / sum) - top) / utility.alpha()));
        };
    double[] rates = new double[network.flowCount()];
    for (double change = 1; change > 1e-10; ) {
      double[] before = logPrices.clone();
      for (int i = 0; i < logPrices.length; i++) {
        int link = i;
        logPrices[link] =
            firstTrue(
                log -> {
                  logPrices[link] = log;
                  return problem.flowsOn(link).mapToDouble(demand).sum()
                      <= problem.capacities().get(link);
                },
                1e6);
      }
      change =
          IntStream.range(0, before.length)
              .mapToDouble(i -> Math.abs(logPrices[i] - before[i]) / (100 + Math.abs(before[i])))
              .sum();
    }
    Arrays.setAll(rates, demand);
    return rates;
  }

  /** The first link that overflows when the flows not yet stopped are at a level, or −1. */
  private static int overfull(SeededProblem problem, double[] rates, BitSet stopped, double level) {
    Network network = problem.network();
    IntToDoubleFunction rate =
        flow ->
            stopped.get(flow)
                ? rates[flow]
                : bounded(network.utility(flow), network.weight(flow) * level);
    return IntStream.range(0, network.linkCount())
        .filter(link -> problem.flowsOn(link).anyMatch(flow -> !stopped.get(flow)))
        .filter(i -> problem.flowsOn(i).mapToDouble(rate).sum() > problem.capacities().get(i))
        .findFirst()
        .orElse(-1);
  }

  private static double firstTrue(DoublePredicate rising, double reach) {
    double low = -reach;
    double high = reach;
    for (int i = 0; i < 64; i++) {
      double middle = (low + high) / 2;
      if (rising.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double bounded(Utility utility, double rate) {
    return Math.max(utility.min(), Math.min(utility.max(), rate));
  }
}
