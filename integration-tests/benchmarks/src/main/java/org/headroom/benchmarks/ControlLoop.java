package org.headroom.benchmarks;

import org.headroom.api.Observation;
import org.headroom.api.simulation.Simulator;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.topology.Scenario;

/** A live controller with the default services, and a simulated network under it. */
final class ControlLoop {
  final Controller controller;
  private final Simulator simulator;

  ControlLoop(Scenario scenario, long seed) {
    ConfiguredService service =
        ClassPathServices.ALL.select(ServiceKind.SIMULATOR, ServiceChoice.DEFAULT);
    simulator =
        service.factory(Simulator.Factory.class).create(service.context(), scenario.world(), seed);
    controller =
        Controller.start(
            ServiceSupervisor.strict(ClassPathServices.ALL),
            new ControllerSetup(
                scenario.network(),
                scenario.priors(),
                ServiceChoices.DEFAULTS,
                seed,
                ControllerSetup.CONVERGE));
  }

  /** What the flows report of the allocation in force. */
  Observation feedback() {
    return simulator.respond(controller.round(), controller.allocation().rates()).observation();
  }
}
