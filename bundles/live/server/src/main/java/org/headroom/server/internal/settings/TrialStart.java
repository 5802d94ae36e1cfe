package org.headroom.server.internal.settings;

import java.time.Duration;
import java.util.List;
import org.headroom.api.CongestionCurve;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Solver;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/**
 * Starts a service for a network of one link, since only it knows all the rules of its settings.
 */
final class TrialStart {
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private TrialStart() {}

  /** Throws {@link org.headroom.api.BadInputException} if the service refuses the settings. */
  static void run(ServiceCatalog catalog, ServiceKind kind, ServiceChoice choice) {
    try (ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog, DEADLINE)) {
      supervisor.slot(kind, TrialStart::create).use(choice);
    } catch (ServiceFault fault) {
      // That says nothing about the settings; a network that uses the service will report it.
    }
  }

  private static Object create(ConfiguredService service, Context context) {
    return switch (service.descriptor().kind()) {
      case SOLVER -> service.factory(Solver.Factory.class).create(context);
      case CONGESTION -> service.factory(CongestionModel.Factory.class).create(context);
      case PRIOR -> service.factory(Prior.Factory.class).create(context);
      case POLICY -> service.factory(Policy.Factory.class).create(context);
      case CONSENSUS -> service.factory(Consensus.Factory.class).create(context);
      case INTERPRETER -> service.factory(Interpreter.Factory.class).create(context, oneLink());
      case MAPPER -> service.factory(Mapper.Factory.class).create(context);
      case INFERENCE -> service.factory(Inference.Factory.class).create(context, oneLink());
      case READER -> service.factory(ResponseReader.Factory.class).create(context);
      case SIMULATOR -> {
        Network network = Network.builder().link("a").flow("f", Utility.log(1), 0).build();
        yield service
            .factory(Simulator.Factory.class)
            .create(context, new World(network, Values.of(1)), 1);
      }
    };
  }

  private static Knowledge oneLink() {
    CongestionCurve curve = CongestionCurve.of(utilisation -> 100 * (utilisation - 0.95));
    return Knowledge.initial(curve, List.of(new LogNormal(0, 0.3)));
  }
}
