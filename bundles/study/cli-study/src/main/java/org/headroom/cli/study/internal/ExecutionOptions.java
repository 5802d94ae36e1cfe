package org.headroom.cli.study.internal;

import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that say where runs execute, what happens to earlier results, and how much is shown.
 */
final class ExecutionOptions {
  private static final int MOST_THREADS = 1024;

  @Option(names = "--overwrite", description = "Replace earlier results in --out.")
  boolean overwrite;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time; the results do not depend on it (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--cluster",
      paramLabel = "CONFIG",
      description = "Use the members of a cluster; see 'headroom cluster init'.")
  @Nullable Path cluster;

  @Option(
      names = "--no-frontier",
      description = "Skip the extra runs that trace the default's frontier in the report.")
  private boolean noFrontier;

  @Option(
      names = "--details",
      description = "Print every metric with its deviation, and what the services counted.")
  boolean details;

  /** What needs a cluster is too large to be run again for a figure. */
  boolean tracesDefault() {
    return !noFrontier && cluster == null;
  }

  void check() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is " + threads + "; give a whole number from 1 to " + MOST_THREADS);
    }
  }
}
