package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Observation;
import org.headroom.topology.Scenario;

/** A live round at a million flows: infer, decide, solve. Its JVM has a heap of 2 GB. */
final class LiveRound {
  /** More than the observations that a controller keeps, so that its memory is at its full size. */
  private static final int ROUNDS = 30;

  private LiveRound() {}

  static void measure(Bench bench) throws Exception {
    Scenario scenario =
        Networks.scattered(Networks.LINKS, Networks.FLOWS, Scenario.SPREAD, bench.seed);
    double peer = Bench.ask(bench.scipy, Bench.write(Networks.file(scenario))).seconds();
    Loop loop = new Loop(scenario, bench.seed);
    List<Double> times = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Observation seen = loop.feedback();
      times.add(Stopwatch.once(() -> loop.controller.observe(seen)));
    }
    double slowest = times.stream().mapToDouble(time -> time).max().orElseThrow();
    Row.seconds(
            "live round of the default pair, a million flows, median of " + ROUNDS,
            Stopwatch.median(times),
            "one SciPy solve",
            peer)
        .within(2);
    Row.seconds("the slowest of those rounds", slowest, "one SciPy solve", peer).within(2);
  }
}
