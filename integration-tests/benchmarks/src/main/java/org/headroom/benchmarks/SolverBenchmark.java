package org.headroom.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.topology.ImportRules;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;

/** The default solver beside public ones, on the same files and from zero prices. */
final class SolverBenchmark {
  private SolverBenchmark() {}

  /** The {@code seconds} that {@code headroom solve} reports, each time in a new JVM. */
  static void cold(BenchmarkInputs bench) throws Exception {
    for (double spread : new double[] {Scenario.SPREAD, 0.1}) {
      cold(
          "spread " + spread,
          BenchmarkNetworks.scattered(
              BenchmarkNetworks.LINKS, BenchmarkNetworks.FLOWS, spread, bench.seed),
          bench);
    }
  }

  static void warm(BenchmarkInputs bench) throws Exception {
    NetworkFile small = BenchmarkNetworks.file(BenchmarkNetworks.routed(48, 800, bench.seed));
    warm("48 links and 800 flows", small, "CVXOPT", bench.cvxopt).fasterBy(200);
    if (bench.topologies.isEmpty()) {
      ResultRow.seconds("warm solve, rf1239 and Kdl", Double.NaN, "SciPy", Double.NaN).fasterBy(5);
      return;
    }
    Path folder = Path.of(bench.topologies);
    NetworkSource sprint =
        NetworkSource.open(folder.resolve("repetita/rf1239_real_hard.graph"), ImportRules.DEFAULTS);
    warm("rf1239", sprint.file(bench.seed), "SciPy", bench.scipy).fasterBy(5);
    NetworkSource kdl =
        NetworkSource.open(
            folder.resolve("zoo-graphml/Kdl.graphml"), ImportRules.DEFAULTS.withFlows(100_000));
    warm(
            "Kdl with 100,000 flows",
            kdl.file(bench.seed).withExpectedCapacities(),
            "SciPy",
            bench.scipy)
        .fasterBy(5);
  }

  /** Solves with a new solver, which has not seen the network. */
  static Solution solve(Network network, Values capacities) {
    Solution solution =
        ClassPathServices.solver("default")
            .solve(network, capacities, Values.zeros(capacities.size()));
    if (!solution.converged()) {
      throw new IllegalStateException("the solve did not converge, so its time means nothing");
    }
    return solution;
  }

  private static void cold(String name, Scenario scenario, BenchmarkInputs bench) throws Exception {
    Path file = BenchmarkInputs.write(BenchmarkNetworks.file(scenario));
    List<BenchmarkInputs.Result> runs = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      runs.add(BenchmarkInputs.Result.of(Processes.headroom("solve", file.toString(), "--json")));
    }
    runs.sort(Comparator.comparingDouble(BenchmarkInputs.Result::seconds));
    row(
            "cold solve, a million flows, " + name,
            runs.get(1),
            "SciPy",
            BenchmarkInputs.ask(bench.scipy, file))
        .fasterBy(3);
  }

  private static ResultRow warm(String name, NetworkFile file, String peerName, String peer)
      throws Exception {
    Values capacities = file.capacities();
    double seconds = Stopwatch.warm(1.5, () -> solve(file.network(), capacities));
    BenchmarkInputs.Result own =
        new BenchmarkInputs.Result(seconds, solve(file.network(), capacities).overload());
    return row(
        "warm solve, " + name,
        own,
        peerName,
        BenchmarkInputs.ask(peer, BenchmarkInputs.write(file)));
  }

  private static ResultRow row(
      String work, BenchmarkInputs.Result own, String peer, BenchmarkInputs.Result other) {
    return ResultRow.seconds(
        work + accuracy(own), own.seconds(), peer + accuracy(other), other.seconds());
  }

  private static String accuracy(BenchmarkInputs.Result result) {
    return Double.isNaN(result.overload())
        ? ""
        : String.format(Locale.ROOT, " (overload %.0e)", Math.max(0, result.overload()));
  }
}
