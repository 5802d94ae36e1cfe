package org.headroom.benchmarks;

import java.util.List;

/** The groups of measurements, each with the options of its JVM. */
enum Suite {
  SOLVE(SolveBenchmark::sizes),
  PATHS(SolveBenchmark::shortestPaths),
  COMPARE(CompareBenchmark::measure),
  ROUND(RoundBenchmark::measure, "-Xmx2g"),
  RESOLVE(ResolveBenchmark::measure),
  PASS(PricePassBenchmark::measure, "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0");

  /** What a suite does; it prints its own table. */
  interface Body {
    void run(BenchmarkOptions options) throws Exception;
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
