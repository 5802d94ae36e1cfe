package org.headroom.cli.study.internal;

import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where runs execute, and what happens to earlier results. */
final class ExecutionOptions {
  private static final int MOST_THREADS = 1024;

  @Option(names = "--overwrite", description = "Replace earlier results in --out.")
  private boolean overwrite;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time; the results do not depend on it (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--cluster",
      paramLabel = "CONFIG",
      description = "Use the members of a cluster; see 'headroom cluster init'.")
  private @Nullable Path cluster;

  boolean overwrite() {
    return overwrite;
  }

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is " + threads + "; give a whole number from 1 to " + MOST_THREADS);
    }
    return threads;
  }

  @Nullable Path cluster() {
    return cluster;
  }
}
