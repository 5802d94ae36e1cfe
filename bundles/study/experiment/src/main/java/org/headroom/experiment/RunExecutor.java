package org.headroom.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.common.Digests;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Replay;
import org.headroom.simulation.RoundScorer;
import org.headroom.simulation.SimulatedNetwork;
import org.headroom.simulation.SimulationStart;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;

/** Executes runs in this process. Threads may share one; it keeps the files that it has parsed. */
public final class RunExecutor {
  private static final int SOURCES_KEPT = 32;

  private final ServiceCatalog catalog;
  private final Map<List<?>, RunConditions.Inputs> opened = new ConcurrentHashMap<>();

  public RunExecutor(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  public RunResult execute(RunSpec spec) {
    return execute(spec, ControllerHost.LOCAL, placement -> {});
  }

  /** Executes a run whose controller is on a host, and says where that put the links. */
  public RunResult execute(RunSpec spec, ControllerHost host, Consumer<String> placement) {
    try (ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog);
        ServiceSupervisor truth = ServiceSupervisor.strict(catalog)) {
      RunConditions conditions = spec.conditions();
      SimulationStart start = start(spec);
      SimulatedNetwork simulated = simulate(truth, spec, start);
      if (conditions.isOracle() && start.map().missing()) {
        throw new BadInputException(
            "the oracle is shown the state of each link on the map, and no-map has none; leave one out");
      }
      Network first = simulated.world(0).network();
      catalog.checkAttributes(first);
      long seed = Digests.seed(spec.seed(), "controller");
      List<Estimate> priors = start.scenario().priors();
      ControllerSetup setup =
          new ControllerSetup(first, priors, conditions.services(), seed, conditions.solverSteps());
      try (NetworkControl control = host.start(supervisor, setup)) {
        placement.accept(control.placement());
        return new RunRecorder(spec, simulated).run(control, supervisor, truth);
      }
    }
  }

  /** Hands a run's simulator to a caller that plays the controller itself. */
  void simulate(RunSpec spec, Consumer<SimulatedNetwork> player) {
    try (ServiceSupervisor truth = ServiceSupervisor.strict(catalog)) {
      player.accept(simulate(truth, spec, start(spec)));
    }
  }

  /** The network, priors and capacities that a run starts from, whatever its services. */
  public Scenario scenario(RunSpec spec) {
    return start(spec).scenario();
  }

  /** What the policy of these conditions says that it does; empty if it says nothing. */
  public String policySummary(RunConditions conditions) {
    String name = conditions.service(ServiceKind.POLICY).name();
    return catalog.descriptors(ServiceKind.POLICY).stream()
        .filter(policy -> policy.name().equals(name))
        .map(ServiceDescriptor::summary)
        .findFirst()
        .orElse("");
  }

  /** Reads the experiment's files, and says what reading them changed, filled in or left out. */
  public List<String> notes(Experiment experiment) {
    Set<String> notes = new LinkedHashSet<>();
    for (RunConditions cell : experiment.cells()) {
      NetworkSource source = source(cell);
      InputFile file = cell.file(RunSetting.NETWORK);
      String place = file == null ? "" : file.name() + ": ";
      InputFile flows = cell.file(RunSetting.FLOWS_FILE);
      if (flows != null) {
        notes.add(place + "flows are read from " + flows.name());
      }
      source.notes().forEach(note -> notes.add(place + note));
      notes.addAll(open(cell).replay().notes());
    }
    return List.copyOf(notes);
  }

  private static SimulatedNetwork simulate(
      ServiceSupervisor truth, RunSpec spec, SimulationStart start) {
    RoundScorer scorer = new RoundScorer(truth, spec.conditions().referee());
    return new SimulatedNetwork(
        truth, spec.simulator(), start, Digests.seed(spec.seed(), "feedback"), scorer);
  }

  private SimulationStart start(RunSpec spec) {
    RunConditions conditions = spec.conditions();
    Replay replay = open(conditions).replay();
    NetworkSource source = source(conditions);
    long seed = Digests.seed(spec.seed(), "truth");
    double spread = conditions.real(RunSetting.SPREAD);
    double bias = conditions.real(RunSetting.PRIOR_BIAS);
    return spec.mix()
        .map(mix -> mix.start(replay, source, seed, spec.run(), spread, bias))
        .orElseGet(() -> replay.draw(source, seed, spec.run(), spread, bias));
  }

  /** Where the networks of these conditions come from. */
  public NetworkSource source(RunConditions conditions) {
    return open(conditions).source();
  }

  private RunConditions.Inputs open(RunConditions conditions) {
    if (opened.size() > SOURCES_KEPT) {
      opened.clear();
    }
    return opened.computeIfAbsent(conditions.inputKey(), key -> conditions.open(catalog));
  }
}
