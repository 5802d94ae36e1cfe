package org.headroom.benchmarks;

import java.util.List;

/** The groups of measurements, each with the options of its JVM. */
enum Suite {
  COLD(SolverBenchmark::cold),
  WARM(SolverBenchmark::warm),
  KERNELS(Kernels::measure, Suite.ONE_THREAD),
  ROUND(LiveRoundBenchmark::measure, "-Xmx2g"),
  SCALING(ScalingBenchmark::measure, Suite.ONE_THREAD, "-Xms3g", "-Xmx3g"),
  SWEEP(SweepBenchmark::measure),
  START(StartUpBenchmark::measure);

  private static final String ONE_THREAD =
      "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0";

  /** What a suite does; it prints its own rows. */
  interface Body {
    void run(BenchmarkInputs bench) throws Exception;
  }

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  final Body body;

  @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
  final List<String> jvmOptions;

  Suite(Body body, String... jvmOptions) {
    this.body = body;
    this.jvmOptions = List.of(jvmOptions);
  }
}
