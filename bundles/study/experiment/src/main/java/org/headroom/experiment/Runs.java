package org.headroom.experiment;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.headroom.api.Belief;
import org.headroom.api.service.Plan;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.Catalog;
import org.headroom.controller.Control;
import org.headroom.controller.Host;
import org.headroom.controller.Kind;
import org.headroom.controller.Setup;
import org.headroom.controller.Supervisor;
import org.headroom.topology.Scenario;
import org.headroom.topology.Source;

/** Executes runs in this process. Threads may share one; it keeps the files that it has parsed. */
public final class Runs {
  private static final int SOURCES_KEPT = 32;

  private final Catalog catalog;
  private final Map<Origin, Source> sources = new ConcurrentHashMap<>();

  public Runs(Catalog catalog) {
    this.catalog = catalog;
  }

  public RunResult execute(RunSpec spec) {
    return execute(spec, Host.LOCAL, placement -> {});
  }

  /** Executes a run whose controller is on a host, and says where that put the links. */
  public RunResult execute(RunSpec spec, Host host, Consumer<String> placement) {
    Conditions conditions = spec.conditions();
    Scenario scenario = scenario(spec);
    Referee referee = new Referee(Supervisor.strict(catalog), conditions.referee());
    Testbed testbed =
        new Testbed(
            Supervisor.strict(catalog),
            conditions.service(Kind.SIMULATOR),
            scenario.world(),
            Digests.seed(spec.seed(), "feedback"),
            referee);
    Oracle oracle = conditions.isOracle() ? new Oracle(scenario.network()) : null;
    Setup setup =
        new Setup(
            testbed.world(0).network(),
            scenario.priors(),
            conditions.lineup(),
            Digests.seed(spec.seed(), "controller"),
            conditions.stepsPerRound());
    Supervisor supervisor = Supervisor.strict(catalog);
    List<Scores> scores = new ArrayList<>();
    List<Frame> frames = new ArrayList<>();
    try (Control control = host.start(supervisor, setup)) {
      placement.accept(control.placement());
      for (int round = 0, rounds = conditions.rounds(); round < rounds; round++) {
        World world = testbed.world(round);
        Plan plan = control.plan();
        Feedback feedback = testbed.respond(round, control.allocation().rates());
        control.observe(
            oracle == null ? feedback.observation() : oracle.reveal(feedback),
            testbed.world(round + 1L).network());
        List<Belief> beliefs = control.beliefs();
        scores.add(referee.score(world, feedback, beliefs));
        if (spec.traced()) {
          frames.add(
              Frame.of(
                  world, referee.optimum(world), plan, feedback.observation().loads(), beliefs));
        }
      }
    }
    Map<String, Long> counts = new TreeMap<>(supervisor.counts());
    if (referee.unconverged() > 0) {
      counts.put("referee.unconverged", referee.unconverged());
    }
    return new RunResult(
        scores, counts, spec.traced() ? scenario.network().linkIds() : List.of(), frames);
  }

  /** The network, priors and capacities that a run starts from, whatever its services. */
  public Scenario scenario(RunSpec spec) {
    Conditions conditions = spec.conditions();
    return source(conditions)
        .draw(Digests.seed(spec.seed(), "truth"), conditions.spread(), conditions.priorBias());
  }

  /** Reads the experiment's files, and says what reading them changed, filled in or left out. */
  public List<String> notes(Experiment experiment) {
    Set<String> notes = new LinkedHashSet<>();
    for (Conditions cell : experiment.cells()) {
      Source source = source(cell);
      String place = cell.origin().network() == null ? "" : cell.network() + ": ";
      InputFile flows = cell.origin().flowsFile();
      if (flows != null) {
        notes.add(place + "flows are read from " + flows.name());
      }
      source.notes().forEach(note -> notes.add(place + note));
    }
    return List.copyOf(notes);
  }

  private Source source(Conditions conditions) {
    if (sources.size() > SOURCES_KEPT) {
      sources.clear();
    }
    return sources.computeIfAbsent(conditions.origin(), Origin::open);
  }
}
