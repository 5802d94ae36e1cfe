package org.headroom.benchmarks;

import static org.headroom.benchmarks.MarkdownTable.count;
import static org.headroom.benchmarks.MarkdownTable.digits;
import static org.headroom.benchmarks.MarkdownTable.time;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solver;
import org.headroom.library.Headroom;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.topology.NetworkFile;

/** One price step of {@code dual}, beside the least that any pass must do: read the routes. */
final class PricePassBenchmark {
  private static final int FLOWS = 1_000_000;
  private static final int STEPS = 100;

  private static final int RUNS = 15;

  /** Keeps the compiler from dropping work whose result nobody reads. */
  static volatile int kept;

  private PricePassBenchmark() {}

  static void measure(long seed) {
    NetworkFile file = BenchmarkNetworks.routed(FLOWS, seed);
    Network network = file.network();
    Values capacities = file.capacities();
    ConfiguredService service =
        LibraryCatalog.BUILT_IN.select(ServiceKind.SOLVER, ServiceChoice.parse("dual"));
    Solver dual = service.factory(Solver.Factory.class).create(service.context());
    Values prices = Headroom.create().solve(network, capacities).allocation().prices();
    double step =
        seconds(() -> dual.advance(network, capacities, prices, STEPS).iterations()) / STEPS;
    double reading = seconds(() -> read(network.routes()));
    new MarkdownTable()
        .row(count(FLOWS), time(step), time(reading), digits(step / reading))
        .print("flows", "one price step", "reading the routes", "ratio");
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

  /** The median, which leaves out the runs before the work is compiled. */
  private static double seconds(IntSupplier work) {
    double[] times = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      kept = work.getAsInt();
      times[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(times);
    return times[RUNS / 2];
  }
}
