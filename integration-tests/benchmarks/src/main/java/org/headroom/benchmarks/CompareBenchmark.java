package org.headroom.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A bare {@code headroom compare}, on all cores and on one. */
final class CompareBenchmark {
  private CompareBenchmark() {}

  static void measure(BenchmarkOptions options) throws IOException, InterruptedException {
    MarkdownTable.header("command", "whole command", "peak memory");
    for (String command : List.of("compare", "compare --threads 1")) {
      List<MeasuredRun> runs = new ArrayList<>();
      for (int repeat = 0; repeat < options.repeats; repeat++) {
        runs.add(MeasuredRun.headroom(command.split(" ")));
      }
      MarkdownTable.row(
          "`headroom " + command + "`",
          MarkdownTable.time(Stopwatch.median(runs, MeasuredRun::seconds)),
          MarkdownTable.memory(Stopwatch.median(runs, MeasuredRun::peakBytes)));
    }
  }
}
