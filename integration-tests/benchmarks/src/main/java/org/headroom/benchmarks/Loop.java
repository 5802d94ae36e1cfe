package org.headroom.benchmarks;

import org.headroom.api.Observation;
import org.headroom.api.simulation.Simulator;
import org.headroom.controller.Choice;
import org.headroom.controller.Controller;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Selection;
import org.headroom.controller.Setup;
import org.headroom.controller.Supervisor;
import org.headroom.topology.Scenario;

/** A live controller with the default services, and a simulated network under it. */
final class Loop {
  final Controller controller;
  private final Simulator simulator;

  Loop(Scenario scenario, long seed) {
    Selection selection = Services.ALL.select(Kind.SIMULATOR, Choice.DEFAULT);
    simulator =
        selection
            .factory(Simulator.Factory.class)
            .create(selection.context(), scenario.world(), seed);
    controller =
        Controller.start(
            Supervisor.strict(Services.ALL),
            new Setup(
                scenario.network(), scenario.priors(), Lineup.DEFAULTS, seed, Setup.CONVERGE));
  }

  /** What the flows report of the allocation in force. */
  Observation feedback() {
    return simulator.respond(controller.round(), controller.allocation().rates()).observation();
  }
}
