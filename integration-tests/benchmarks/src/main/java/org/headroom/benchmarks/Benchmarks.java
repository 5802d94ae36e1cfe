package org.headroom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the solver. {@code serve.py} measures whole rounds. */
@Command(name = "run", description = "Measure Headroom, and print Markdown tables.")
public final class Benchmarks implements Callable<Integer> {
  /** The groups of measurements; each prints its own table. */
  enum Suite {
    SOLVE,
    PATHS,
    PASS
  }

  @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Suite> suites = List.of(Suite.values());

  @Option(
      names = "--flows",
      split = ",",
      paramLabel = "N",
      description = "The sizes for solve. Default: ${DEFAULT-VALUE}.")
  List<Integer> flows = List.of(1000, 10_000, 100_000, 1_000_000);

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Runs of each command, of which the median counts. Default: ${DEFAULT-VALUE}.")
  int repeats = 5;

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description = "A topology to add to paths. May be repeated.")
  List<Path> topologies = List.of();

  @Option(names = "--seed", description = "Of the generated networks. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    // A price step is timed on one thread. The other suites time processes of their own.
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "0");
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (Suite suite : suites) {
      switch (suite) {
        case SOLVE -> new SolveBenchmark(repeats).sizes(flows, seed);
        case PATHS -> new SolveBenchmark(repeats).shortestPaths(topologies, seed);
        case PASS -> PricePassBenchmark.measure(seed);
      }
    }
    return 0;
  }
}
