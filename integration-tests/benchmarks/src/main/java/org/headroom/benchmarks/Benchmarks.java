package org.headroom.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each suite in a JVM of its own, so that none inherits another's heap or compiled code. */
@Command(
    name = "run",
    description = "Measure Headroom beside its yardsticks, and print a Markdown table.")
public final class Benchmarks implements Callable<Integer> {
  @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Suite> suites = List.of(Suite.values());

  @Mixin private BenchmarkInputs bench;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--here", hidden = true)
  private boolean here;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (here) {
      suites.get(0).body.run(bench);
      return 0;
    }
    System.out.println(ResultRow.HEADER);
    int status = 0;
    for (Suite suite : suites) {
      List<String> command =
          Processes.java(System.getProperty("java.class.path"), suite.jvmOptions);
      if (System.getProperty("os.name").equals("Linux")) {
        command.add("-XX:+UseTransparentHugePages");
      }
      command.addAll(List.of(Benchmarks.class.getName(), "--here", suite.name()));
      command.addAll(bench.arguments());
      status = Math.max(status, new ProcessBuilder(command).inheritIO().start().waitFor());
    }
    return status;
  }
}
