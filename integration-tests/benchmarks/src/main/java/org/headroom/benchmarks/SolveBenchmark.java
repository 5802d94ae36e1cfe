package org.headroom.benchmarks;

import static org.headroom.benchmarks.MarkdownTable.count;
import static org.headroom.benchmarks.MarkdownTable.digits;
import static org.headroom.benchmarks.MarkdownTable.time;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.topology.ImportRules;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;

/** {@code headroom solve} beside the SciPy script, on the same file and in turns. */
final class SolveBenchmark {
  private static final int FLOWS_ON_PATHS = 100_000;
  private static final String HEADROOM = System.getProperty("headroom.home") + "/bin/headroom";
  private static final String SCIPY = System.getProperty("headroom.peer");

  private final int repeats;
  private final MarkdownTable whole = new MarkdownTable();
  private final MarkdownTable alone = new MarkdownTable();

  SolveBenchmark(int repeats) {
    this.repeats = repeats;
  }

  void sizes(List<Integer> sizes, long seed) throws IOException, InterruptedException {
    for (int flows : sizes) {
      measure(count(flows), BenchmarkNetworks.scattered(flows, seed));
    }
    print("flows");
  }

  void shortestPaths(List<Path> topologies, long seed) throws IOException, InterruptedException {
    measure("a random graph", BenchmarkNetworks.routed(FLOWS_ON_PATHS, seed));
    ImportRules rules = ImportRules.DEFAULTS.withFlows(FLOWS_ON_PATHS);
    for (Path file : topologies) {
      NetworkFile network = NetworkSource.open(file, rules).file(seed).withExpectedCapacities();
      measure(file.getFileName().toString(), network);
    }
    print(count(FLOWS_ON_PATHS) + " flows on");
  }

  private void measure(String name, NetworkFile network) throws IOException, InterruptedException {
    List<MeasuredRun> own = new ArrayList<>();
    List<MeasuredRun> peer = new ArrayList<>();
    Path file = Files.createTempFile("headroom-benchmark", ".json");
    try (Writer out = Files.newBufferedWriter(file)) {
      network.writeJson(out);
      out.flush();
      for (int repeat = 0; repeat < repeats; repeat++) {
        own.add(MeasuredRun.of(HEADROOM, "solve", file.toString(), "--json"));
        peer.add(MeasuredRun.of("python3", SCIPY, "scipy", file.toString()));
      }
    } finally {
      Files.delete(file);
    }
    MeasuredRun ours = MeasuredRun.median(own);
    MeasuredRun theirs = MeasuredRun.median(peer);
    whole.row(name, race(ours.seconds(), theirs.seconds()), ours.memory(), theirs.memory());
    alone.row(name, race(ours.solving(), theirs.solving()), ours.excess(), theirs.excess());
  }

  private void print(String title) {
    whole.print(
        title, "whole command", "SciPy script", "Headroom is", "peak memory", "SciPy script");
    alone.print(title, "solve alone", "SciPy", "Headroom is", "overload", "SciPy");
  }

  /** Three cells: Headroom's time, another, and how they compare. */
  private static String race(double own, double other) {
    String speed =
        own <= other
            ? digits(other / own) + " times as fast"
            : digits(own / other) + " times as slow";
    return String.join(" | ", time(own), time(other), speed);
  }
}
