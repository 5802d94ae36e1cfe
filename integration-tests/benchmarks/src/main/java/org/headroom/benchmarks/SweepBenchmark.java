package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.RunResult;

/** The same runs on two threads and on one, in a warm JVM. */
final class SweepBenchmark {
  private static final int RUNS = 40;
  private static final int REPEATS = 3;

  private SweepBenchmark() {}

  static void measure(BenchmarkInputs bench) throws Exception {
    Experiment experiment = SimulationBenchmark.of("mean-field", RUNS, bench.seed);
    if (!run(experiment, 1).equals(run(experiment, 2))) {
      throw new IllegalStateException("one thread and two gave different results");
    }
    List<Double> one = new ArrayList<>();
    List<Double> two = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      one.add(Stopwatch.once(() -> run(experiment, 1)));
      two.add(Stopwatch.once(() -> run(experiment, 2)));
    }
    ResultRow.seconds(
            RUNS + " runs on 2 threads, same bits",
            Stopwatch.median(two),
            "1 thread",
            Stopwatch.median(one))
        .fasterBy(1.8);
  }

  /** The bytes of every result. */
  private static List<String> run(Experiment experiment, int threads) throws InterruptedException {
    return SimulationBenchmark.run(experiment, threads).runs().stream()
        .map(RunResult::toBytes)
        .map(Arrays::toString)
        .toList();
  }
}
