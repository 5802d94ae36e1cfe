package org.headroom.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.headroom.api.Incidence;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunResult;
import org.headroom.topology.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What JMH measures, on one thread. */
@BenchmarkMode(Mode.AverageTime)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
  private static final int PASSES = 100;
  private static final int EXPONENTIALS = 20_000_000;
  private static final String SEED = "headroom.benchmark.seed";

  /** From a table, since converting a loop's counter to a double makes each call thrice as slow. */
  private static final double[] ARGUMENTS = new SplittableRandom(1).doubles(1000, -5, 5).toArray();

  /** A million flows. */
  @State(Scope.Benchmark)
  public static class Large {
    final Scenario scenario =
        BenchmarkNetworks.routed(
            BenchmarkNetworks.LINKS, BenchmarkNetworks.FLOWS, Long.getLong(SEED, 1));
    final Solver dual = ClassPathServices.solver("dual");
    final Values prices =
        SolverBenchmark.solve(scenario.network(), scenario.world().capacities())
            .allocation()
            .prices();
  }

  /** The paper's experiment; each run has a network of its own. */
  @State(Scope.Benchmark)
  public static class Paper {
    private static final int DRAWS = 1000;

    final RunExecutor executor = new RunExecutor(ClassPathServices.ALL);
    final Experiment meanField = SimulationBenchmark.of("mean-field", DRAWS, Long.getLong(SEED, 1));
    final Experiment defaults = SimulationBenchmark.of("default", DRAWS, Long.getLong(SEED, 1));
    private int done;

    RunResult next(Experiment experiment) {
      return executor.execute(experiment.spec(done++ % DRAWS));
    }
  }

  static void measure(BenchmarkInputs bench) throws RunnerException {
    Map<String, Double> seconds = new HashMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(Pattern.quote(Kernels.class.getName()))
        .jvmArgsAppend("-D" + SEED + "=" + bench.seed)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    new Runner(options.build())
        .run()
        .forEach(
            result ->
                seconds.put(
                    result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore()));
    row(
            seconds,
            "one pass of the price update, a million flows",
            "priceUpdate",
            "reading the routes once",
            "readRoutes")
        .within(2);
    row(
            seconds,
            "one run of the paper's experiment, mean field",
            "meanFieldRun",
            "20 million `Math.exp`",
            "exponentials")
        .within(1);
    row(seconds, "the same, default pair", "defaultRun", "20 million `Math.exp`", "exponentials")
        .within(3);
  }

  @Benchmark
  @OperationsPerInvocation(PASSES)
  public Solution priceUpdate(Large large) {
    return large.dual.advance(
        large.scenario.network(), large.scenario.world().capacities(), large.prices, PASSES);
  }

  @Benchmark
  public int readRoutes(Large large) {
    Incidence routes = large.scenario.network().routes();
    int sum = 0;
    for (int flow = 0; flow < routes.rows(); flow++) {
      sum += routes.start(flow);
    }
    for (int entry = 0; entry < routes.entries(); entry++) {
      sum += routes.at(entry);
    }
    return sum;
  }

  @Benchmark
  @Warmup(iterations = 6, time = 1)
  public RunResult meanFieldRun(Paper paper) {
    return paper.next(paper.meanField);
  }

  @Benchmark
  @Warmup(iterations = 6, time = 1)
  public RunResult defaultRun(Paper paper) {
    return paper.next(paper.defaults);
  }

  @Benchmark
  public double exponentials() {
    double sum = 0;
    for (int done = 0; done < EXPONENTIALS; done += ARGUMENTS.length) {
      for (double argument : ARGUMENTS) {
        sum += Math.exp(argument);
      }
    }
    return sum;
  }

  private static ResultRow row(
      Map<String, Double> seconds, String work, String own, String beside, String other) {
    return ResultRow.seconds(
        work,
        seconds.getOrDefault(own, Double.NaN),
        beside,
        seconds.getOrDefault(other, Double.NaN));
  }
}
