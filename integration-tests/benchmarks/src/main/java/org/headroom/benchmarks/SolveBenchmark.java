package org.headroom.benchmarks;

import static org.headroom.benchmarks.MarkdownTable.count;
import static org.headroom.benchmarks.MarkdownTable.memory;
import static org.headroom.benchmarks.MarkdownTable.speed;
import static org.headroom.benchmarks.MarkdownTable.time;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.headroom.topology.ImportRules;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;

/** {@code headroom solve} beside the SciPy script, on the same file and in turns. */
final class SolveBenchmark {
  private static final int FLOWS_ON_PATHS = 100_000;

  private final String name;
  private final List<MeasuredRun> own = new ArrayList<>();
  private final List<MeasuredRun> peer = new ArrayList<>();

  private SolveBenchmark(String name, NetworkFile network, int repeats)
      throws IOException, InterruptedException {
    this.name = name;
    Path file = Files.createTempFile("headroom-benchmark", ".json");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        network.writeJson(out);
      }
      for (int repeat = 0; repeat < repeats; repeat++) {
        own.add(MeasuredRun.headroom("solve", file.toString()));
        peer.add(MeasuredRun.scipy(file));
      }
    } finally {
      Files.delete(file);
    }
  }

  static void sizes(List<Integer> sizes, long seed, int repeats)
      throws IOException, InterruptedException {
    List<SolveBenchmark> rows = new ArrayList<>();
    for (int flows : sizes) {
      rows.add(new SolveBenchmark(count(flows), BenchmarkNetworks.scattered(flows, seed), repeats));
    }
    print("flows", rows);
  }

  static void shortestPaths(List<String> topologies, long seed, int repeats)
      throws IOException, InterruptedException {
    List<SolveBenchmark> rows = new ArrayList<>();
    NetworkFile random = BenchmarkNetworks.routed(FLOWS_ON_PATHS, seed);
    rows.add(new SolveBenchmark("a random graph", random, repeats));
    for (String topology : topologies) {
      Path file = Path.of(topology);
      NetworkSource source =
          NetworkSource.open(file, ImportRules.DEFAULTS.withFlows(FLOWS_ON_PATHS));
      NetworkFile network = source.file(seed).withExpectedCapacities();
      rows.add(new SolveBenchmark(file.getFileName().toString(), network, repeats));
    }
    print(count(FLOWS_ON_PATHS) + " flows on", rows);
  }

  private static void print(String title, List<SolveBenchmark> rows) {
    MarkdownTable.header(
        title, "whole command", "SciPy script", "Headroom is", "peak memory", "SciPy script");
    for (SolveBenchmark row : rows) {
      row.print(
          MeasuredRun::seconds,
          memory(median(row.own, MeasuredRun::peakBytes)),
          memory(median(row.peer, MeasuredRun::peakBytes)));
    }
    MarkdownTable.header(title, "solve alone", "SciPy", "Headroom is", "overload", "SciPy");
    for (SolveBenchmark row : rows) {
      row.print(run -> run.number("seconds"), overload(row.own), overload(row.peer));
    }
  }

  private void print(ToDoubleFunction<MeasuredRun> seconds, String ownExtra, String peerExtra) {
    double ours = median(own, seconds);
    double theirs = median(peer, seconds);
    MarkdownTable.row(name, time(ours), time(theirs), speed(ours, theirs), ownExtra, peerExtra);
  }

  private static String overload(List<MeasuredRun> runs) {
    return String.format(Locale.ROOT, "%.0e", Math.max(0, runs.get(0).number("overload")));
  }

  private static double median(List<MeasuredRun> runs, ToDoubleFunction<MeasuredRun> value) {
    return runs.stream().mapToDouble(value).sorted().toArray()[runs.size() / 2];
  }
}
