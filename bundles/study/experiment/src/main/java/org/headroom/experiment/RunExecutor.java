package org.headroom.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.service.Interruption;
import org.headroom.api.service.Plan;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.common.Digests;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.headroom.simulation.Replay;
import org.headroom.simulation.RoundScorer;
import org.headroom.simulation.RoundScores;
import org.headroom.simulation.SimulatedNetwork;
import org.headroom.simulation.SimulationStart;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;

/** Executes runs in this process. Threads may share one; it keeps the files that it has parsed. */
public final class RunExecutor {
  private static final int SOURCES_KEPT = 32;

  private final ServiceCatalog catalog;
  private final Map<List<?>, Opened> opened = new ConcurrentHashMap<>();

  private record Opened(Replay replay, NetworkSource source) {}

  public RunExecutor(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  public RunResult execute(RunSpec spec) {
    return execute(spec, ControllerHost.LOCAL, placement -> {});
  }

  /** Executes a run whose controller is on a host, and says where that put the links. */
  public RunResult execute(RunSpec spec, ControllerHost host, Consumer<String> placement) {
    RunConditions conditions = spec.conditions();
    SimulationStart start = start(spec);
    Scenario scenario = start.scenario();
    RoundScorer scorer = new RoundScorer(ServiceSupervisor.strict(catalog), conditions.referee());
    ServiceSupervisor simulator = ServiceSupervisor.strict(catalog);
    SimulatedNetwork simulated = simulate(simulator, spec, start, scorer);
    if (conditions.isOracle() && start.map().missing()) {
      throw new BadInputException(
          "the oracle is shown the state of each link on the map, and no-map has none; leave one out");
    }
    OracleFeedback oracle = conditions.isOracle() ? new OracleFeedback(scenario.network()) : null;
    ControllerSetup setup =
        new ControllerSetup(
            simulated.world(0).network(),
            scenario.priors(),
            conditions.services(),
            Digests.seed(spec.seed(), "controller"),
            conditions.solverSteps());
    ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog);
    List<RoundScores> scores = new ArrayList<>();
    List<LinkFrame> frames = new ArrayList<>();
    List<FlowFrame> flowRates = new ArrayList<>();
    RunRecorder recorder;
    try (NetworkControl control = host.start(supervisor, setup)) {
      placement.accept(control.placement());
      recorder =
          new RunRecorder(
              supervisor.recorded(), simulator.recorded(), conditions.rounds(), spec.traced());
      for (int round = 0, rounds = conditions.rounds(); round < rounds; round++) {
        Interruption.check();
        Plan plan = control.plan();
        Values granted = control.allocation().rates();
        Feedback feedback = simulated.respond(round, granted);
        control.observe(
            oracle == null ? feedback.observation() : oracle.reveal(feedback),
            simulated.world(round + 1L).network());
        recorder.close(round);
        List<Belief> beliefs = control.beliefs();
        World world = simulated.truth(round);
        World onMap = simulated.truthOnMap(round);
        scores.add(scorer.score(world, onMap, feedback, beliefs));
        requireUtility(scores.get(round), round);
        if (conditions.keepsFlowRates(round)) {
          flowRates.add(FlowFrame.of(round, world, scorer.optimum(world), granted, feedback));
        }
        if (spec.traced()) {
          Values loads = onMap.network().loads(feedback.sent());
          frames.add(LinkFrame.of(onMap, scorer.optimum(world, onMap), plan, loads, beliefs));
        }
      }
    }
    Map<String, Long> counts = new TreeMap<>(supervisor.counts());
    if (scorer.unconverged() > 0) {
      counts.put("referee.unconverged", scorer.unconverged());
    }
    return new RunResult(
        byMetric(scores),
        counts,
        spec.traced() ? scenario.network().linkIds() : List.of(),
        frames,
        flowRates,
        recorder.byRound(),
        recorder.byLink());
  }

  /** The simulator of a run, for a caller that plays the controller itself. */
  SimulatedNetwork simulate(RunSpec spec) {
    RoundScorer scorer =
        new RoundScorer(ServiceSupervisor.strict(catalog), spec.conditions().referee());
    return simulate(ServiceSupervisor.strict(catalog), spec, start(spec), scorer);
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

  /**
   * A gap in a series is left out of its mean, which must never happen to what arms are ranked by.
   */
  private static void requireUtility(RoundScores scores, int round) {
    if (!Double.isFinite(scores.get(Metric.UTILITY_GAP))) {
      throw new IllegalStateException(
          "round " + round + " has no finite utility; check what the simulator says was sent");
    }
  }

  private static Map<String, Values> byMetric(List<RoundScores> rounds) {
    Map<String, Values> series = new LinkedHashMap<>();
    for (Metric metric : Metric.values()) {
      series.put(metric.toString(), Values.tabulate(rounds.size(), i -> rounds.get(i).get(metric)));
    }
    return series;
  }

  private static SimulatedNetwork simulate(
      ServiceSupervisor supervisor, RunSpec spec, SimulationStart start, RoundScorer scorer) {
    return new SimulatedNetwork(
        supervisor, spec.simulator(), start, Digests.seed(spec.seed(), "feedback"), scorer);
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

  private Opened open(RunConditions conditions) {
    if (opened.size() > SOURCES_KEPT) {
      opened.clear();
    }
    return opened.computeIfAbsent(
        List.of(conditions.networkKey(), conditions.replayKey()),
        key -> {
          Replay replay = conditions.replay();
          return new Opened(replay, conditions.source(replay));
        });
  }
}
