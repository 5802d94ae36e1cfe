package org.headroom.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.headroom.simulator.internal.QueueSimulator;
import org.headroom.solver.internal.NewtonFactory;
import org.headroom.topology.Scenario;

/** The real solver and the real queues, without a container. */
final class Simulations {
  private record Plain(
      ServiceKind kind, String name, Object factory, List<SettingDescriptor> settings)
      implements ServiceDescriptor {
    @Override
    public long serial() {
      return 0;
    }

    @Override
    public String bundle() {
      return "test";
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public boolean partitioned() {
      return false;
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public Map<String, String> configured() {
      return Map.of();
    }
  }

  private static final List<ServiceDescriptor> SERVICES =
      List.of(
          new Plain(ServiceKind.SOLVER, "newton", new NewtonFactory(), List.of()),
          new Plain(
              ServiceKind.SIMULATOR,
              "queue",
              new QueueSimulator(),
              Stream.of("facts", "fairQueue", "rival", "rivalFrom", "firstRound", "modest")
                  .map(
                      name ->
                          new SettingDescriptor(name, "string", "", null, null, null, List.of()))
                  .toList()));
  private static final ServiceCatalog CATALOG =
      kind -> SERVICES.stream().filter(service -> service.kind() == kind).toList();

  private Simulations() {}

  static RoundScorer scorer() {
    return new RoundScorer(ServiceSupervisor.strict(CATALOG), ServiceChoice.DEFAULT);
  }

  /** The start of a run, whose number is also its seed. */
  static SimulationStart start(String conditions, int run) {
    ConditionMix mix = ConditionMix.parse(conditions);
    return mix.start(
        new Replay(List.of(), 1, null, 0),
        mix.network(),
        run,
        run,
        Scenario.SPREAD,
        mix.priorBias());
  }

  static SimulatedNetwork under(String conditions) {
    ServiceChoice simulator = ConditionMix.parse(conditions).simulator(ServiceChoice.DEFAULT);
    return new SimulatedNetwork(
        ServiceSupervisor.strict(CATALOG), simulator, start(conditions, 1), 1, scorer());
  }
}
