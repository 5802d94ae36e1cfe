package org.headroom.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs each suite in a JVM of its own, so that none inherits another's heap or compiled code. */
@Command(name = "run", description = "Measure Headroom, and print Markdown tables.")
public final class Benchmarks implements Callable<Integer> {
  /** The groups of measurements; each prints its own table. */
  enum Suite {
    SOLVE,
    PATHS,
    COMPARE,
    ROUND,
    RESOLVE,
    PASS
  }

  @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Suite> suites = List.of(Suite.values());

  @Mixin private BenchmarkOptions options;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--here", hidden = true)
  private @Nullable Suite here;

  @Spec private CommandSpec spec;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (here != null) {
      run(here);
      return 0;
    }
    int status = 0;
    for (Suite suite : suites) {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      if (suite == Suite.ROUND) {
        command.add("-Xmx2g");
      } else if (suite == Suite.PASS) {
        command.add("-Djava.util.concurrent.ForkJoinPool.common.parallelism=0");
      }
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.addAll(List.of(Benchmarks.class.getName(), "--here", suite.name()));
      command.addAll(spec.commandLine().getParseResult().originalArgs());
      status = Math.max(status, new ProcessBuilder(command).inheritIO().start().waitFor());
    }
    return status;
  }

  private void run(Suite suite) throws Exception {
    switch (suite) {
      case SOLVE -> SolveBenchmark.sizes(options);
      case PATHS -> SolveBenchmark.shortestPaths(options);
      case COMPARE -> CompareBenchmark.measure(options);
      case ROUND -> RoundBenchmark.measure(options);
      case RESOLVE -> ResolveBenchmark.measure(options);
      case PASS -> PricePassBenchmark.measure(options);
    }
  }
}
