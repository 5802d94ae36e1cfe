package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.headroom.api.Observation;
import org.headroom.api.simulation.Simulator;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.topology.Scenario;

/** A controller's round with the default services: it learns, makes a plan, and solves. */
final class RoundBenchmark {
  /** More than the observations that a controller keeps, so that its memory is at its full size. */
  private static final int ROUNDS = 30;

  private RoundBenchmark() {}

  static void measure(BenchmarkOptions options) throws Exception {
    String services =
        "`%s` with `%s`".formatted(name(ServiceKind.INFERENCE), name(ServiceKind.POLICY));
    MarkdownTable.header("flows", "median round of " + services, "slowest of " + ROUNDS);
    for (int flows : options.flows) {
      List<Double> times = rounds(BenchmarkNetworks.scattered(flows, options.seed), options.seed);
      MarkdownTable.row(
          MarkdownTable.count(flows),
          MarkdownTable.time(Stopwatch.median(times, time -> time)),
          MarkdownTable.time(Collections.max(times)));
    }
  }

  private static List<Double> rounds(Scenario scenario, long seed) throws Exception {
    ConfiguredService service =
        LibraryCatalog.BUILT_IN.select(ServiceKind.SIMULATOR, ServiceChoice.DEFAULT);
    Simulator simulator =
        service.factory(Simulator.Factory.class).create(service.context(), scenario.world(), seed);
    Controller controller =
        Controller.start(
            ServiceSupervisor.strict(LibraryCatalog.BUILT_IN),
            new ControllerSetup(
                scenario.network(),
                scenario.priors(),
                ServiceChoices.DEFAULTS,
                seed,
                ControllerSetup.CONVERGE));
    List<Double> times = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Observation seen =
          simulator.respond(controller.round(), controller.allocation().rates()).observation();
      times.add(Stopwatch.once(() -> controller.observe(seen)));
    }
    return times;
  }

  private static String name(ServiceKind kind) {
    return LibraryCatalog.BUILT_IN.select(kind, ServiceChoice.DEFAULT).descriptor().name();
  }
}
