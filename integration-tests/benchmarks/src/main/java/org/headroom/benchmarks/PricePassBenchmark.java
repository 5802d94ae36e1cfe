package org.headroom.benchmarks;

import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solver;
import org.headroom.topology.Scenario;

/** One price step of {@code dual}, beside the least that any pass must do: read the routes. */
final class PricePassBenchmark {
  private static final int FLOWS = 1_000_000;
  private static final int STEPS = 100;

  private PricePassBenchmark() {}

  static void measure(BenchmarkOptions options) throws Exception {
    Scenario scenario = BenchmarkNetworks.routed(FLOWS, options.seed);
    Network network = scenario.network();
    Values capacities = scenario.world().capacities();
    Values prices =
        BenchmarkNetworks.solver("default")
            .solve(network, capacities, Values.zeros(capacities.size()))
            .allocation()
            .prices();
    Solver dual = BenchmarkNetworks.solver("dual");
    double step = Stopwatch.warm(1, () -> dual.advance(network, capacities, prices, STEPS)) / STEPS;
    double reading = Stopwatch.warm(0.5, () -> read(network.routes()));
    MarkdownTable.header("flows", "one price step", "reading the routes", "ratio");
    MarkdownTable.row(
        MarkdownTable.count(FLOWS),
        MarkdownTable.time(step),
        MarkdownTable.time(reading),
        MarkdownTable.digits(step / reading));
  }

  private static int read(Incidence routes) {
    int sum = 0;
    for (int flow = 0; flow < routes.rows(); flow++) {
      sum += routes.start(flow);
    }
    for (int entry = 0; entry < routes.entries(); entry++) {
      sum += routes.at(entry);
    }
    return sum;
  }
}
