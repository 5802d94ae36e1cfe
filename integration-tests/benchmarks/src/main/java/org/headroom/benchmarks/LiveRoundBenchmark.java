package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Observation;
import org.headroom.topology.Scenario;

/** A live round at a million flows: infer, decide, solve. Its JVM has a heap of 2 GB. */
final class LiveRoundBenchmark {
  /** More than the observations that a controller keeps, so that its memory is at its full size. */
  private static final int ROUNDS = 30;

  private LiveRoundBenchmark() {}

  static void measure(BenchmarkInputs bench) throws Exception {
    Scenario scenario =
        BenchmarkNetworks.scattered(
            BenchmarkNetworks.LINKS, BenchmarkNetworks.FLOWS, Scenario.SPREAD, bench.seed);
    double peer =
        BenchmarkInputs.ask(bench.scipy, BenchmarkInputs.write(BenchmarkNetworks.file(scenario)))
            .seconds();
    ControlLoop loop = new ControlLoop(scenario, bench.seed);
    List<Double> times = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Observation seen = loop.feedback();
      times.add(Stopwatch.once(() -> loop.controller.observe(seen)));
    }
    double slowest = times.stream().mapToDouble(time -> time).max().orElseThrow();
    ResultRow.seconds(
            "live round of the default pair, a million flows, median of " + ROUNDS,
            Stopwatch.median(times),
            "one SciPy solve",
            peer)
        .within(2);
    ResultRow.seconds("the slowest of those rounds", slowest, "one SciPy solve", peer).within(2);
  }
}
