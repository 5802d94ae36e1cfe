package org.headroom.benchmarks;

import java.util.List;
import picocli.CommandLine.Option;

/** What the user may choose. */
final class BenchmarkOptions {
  @Option(
      names = "--flows",
      split = ",",
      paramLabel = "N",
      description = "The sizes for solve, resolve and round. Default: ${DEFAULT-VALUE}.")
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
  List<String> topologies = List.of();

  @Option(names = "--seed", description = "Of the generated networks. Default: ${DEFAULT-VALUE}.")
  long seed = 1;
}
