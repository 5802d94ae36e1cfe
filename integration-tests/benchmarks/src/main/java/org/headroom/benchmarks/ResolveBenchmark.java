package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.topology.Scenario;

/** The solver as a controller calls it: again and again, from the last prices. */
final class ResolveBenchmark {
  private static final int LEAST_SOLVES = 9;
  private static final double LEAST_SECONDS = 1;

  private final Solver solver = BenchmarkNetworks.solver("default");
  private final SplittableRandom random;
  private final Values capacities;
  private Solution last;

  private ResolveBenchmark(Scenario scenario, long seed) {
    random = new SplittableRandom(seed);
    capacities = scenario.world().capacities();
    last = solver.solve(scenario.network(), capacities, Values.zeros(capacities.size()));
  }

  static void measure(BenchmarkOptions options) {
    MarkdownTable.header(
        "flows", "new capacities", "and a flow joins or leaves", "and new maximum rates");
    for (int flows : options.flows) {
      Scenario scenario = BenchmarkNetworks.scattered(flows, options.seed);
      Network all = scenario.network();
      Network fewer = all.without(Set.of(all.flowIds().get(0)));
      ResolveBenchmark loop = new ResolveBenchmark(scenario, options.seed);
      Values fair = loop.last.allocation().rates();
      MarkdownTable.row(
          MarkdownTable.count(flows),
          loop.time(round -> all),
          loop.time(round -> round % 2 == 0 ? fewer : all),
          loop.time(round -> all.limitedTo(loop.limits(fair))));
    }
  }

  /** The median solve, with each capacity within 5% of the scenario's. */
  private String time(IntFunction<Network> networkOfRound) {
    List<Double> times = new ArrayList<>();
    double total = 0;
    while (times.size() < LEAST_SOLVES || total < LEAST_SECONDS) {
      Network network = networkOfRound.apply(times.size());
      Values moved =
          Values.tabulate(
              capacities.size(), link -> capacities.get(link) * random.nextDouble(0.95, 1.05));
      long start = System.nanoTime();
      last = solver.solve(network, moved, last.allocation().prices());
      double seconds = (System.nanoTime() - start) / 1e9;
      if (!last.converged()) {
        throw new IllegalStateException("a solve did not converge, so its time means nothing");
      }
      times.add(seconds);
      total += seconds;
    }
    return MarkdownTable.time(Stopwatch.median(times, time -> time));
  }

  /** Every fifth flow can use only 20% to 120% of its fair rate. */
  private Values limits(Values fair) {
    return Values.tabulate(
        fair.size(),
        flow ->
            flow % 5 == 0
                ? fair.get(flow) * random.nextDouble(0.2, 1.2)
                : Double.POSITIVE_INFINITY);
  }
}
