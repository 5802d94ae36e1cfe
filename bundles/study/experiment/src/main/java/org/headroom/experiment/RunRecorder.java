package org.headroom.experiment;

import static java.util.Collections.nCopies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.headroom.api.Belief;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Interruption;
import org.headroom.api.service.Plan;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScorer;
import org.headroom.simulation.RoundScores;
import org.headroom.simulation.SharedBottlenecks;
import org.headroom.simulation.SimulatedNetwork;

/**
 * Plays the rounds of a run, and keeps what is measured and what services record. One call of the
 * controller learns from a round and plans the next, so a policy's number waits for the round that
 * it planned. It then stands beside that round's target, as an inference's does beside the belief.
 */
final class RunRecorder {
  private static final List<String> PLANNING =
      List.of(ServiceKind.POLICY + ".", ServiceKind.CONSENSUS + ".", ServiceKind.SOLVER + ".");

  private final RunSpec spec;
  private final SimulatedNetwork simulated;
  private final int rounds;
  private final List<RoundScores> scores = new ArrayList<>();
  private final List<LinkFrame> frames = new ArrayList<>();
  private final List<FlowFrame> flowRates = new ArrayList<>();
  private final Map<String, Map<Integer, Double>> byRound = new HashMap<>();
  private final Map<String, List<Values>> byLink = new TreeMap<>();

  RunRecorder(RunSpec spec, SimulatedNetwork simulated) {
    this.spec = spec;
    this.simulated = simulated;
    rounds = spec.conditions().rounds();
  }

  /** The supervisors are those of the controller, which has planned round 0, and of the truth. */
  RunResult run(NetworkControl control, ServiceSupervisor services, ServiceSupervisor truth) {
    Function<Feedback, Observation> shown =
        spec.conditions().isOracle()
            ? new OracleFeedback(simulated.world(0).network())::reveal
            : Feedback::observation;
    RecordedNumbers planned = services.recorded().take();
    for (int round = 0; round < rounds; round++) {
      Interruption.check();
      play(round, control, shown);
      RecordedNumbers fresh = services.recorded().take();
      keep(round, planned.and(fresh.only(name -> !isPlanning(name))).and(truth.recorded().take()));
      planned = fresh.only(RunRecorder::isPlanning);
    }
    return result(services.counts());
  }

  private void play(int round, NetworkControl control, Function<Feedback, Observation> shown) {
    Plan plan = control.plan();
    Values granted = control.allocation().rates();
    Feedback feedback = simulated.respond(round, granted);
    SharedBottlenecks pairs = simulated.score(round, control.latestState());
    control.observe(shown.apply(feedback), simulated.world(round + 1L).network());
    List<Belief> beliefs = control.beliefs();
    RoundScores scored = simulated.score(round, feedback, beliefs);
    // A gap in a series is left out of its mean, which must never happen to what ranks the arms.
    if (!Double.isFinite(scored.get(Metric.UTILITY_GAP))) {
      throw new IllegalStateException(
          "round %s has no finite utility; check the objective, and what the simulator says was sent"
              .formatted(round));
    }
    scores.add(
        scored
            .with(Metric.PAIR_PRECISION, pairs.precision())
            .with(Metric.PAIR_RECALL, pairs.recall()));
    World world = simulated.truth(round);
    if (spec.conditions().keepsFlowRates(round)) {
      Values delivered = RoundScorer.delivered(world, feedback);
      Values optimal = simulated.scorer().optimum(world).rates();
      flowRates.add(new FlowFrame(round, world.network().flowIds(), granted, delivered, optimal));
    }
    if (spec.traced()) {
      World onMap = simulated.truthOnMap(round);
      Values loads = onMap.network().loads(feedback.sent());
      Values aims = plan instanceof Plan.Capacities ? plan.values() : loads;
      frames.add(
          LinkFrame.of(onMap, beliefs, aims, loads, simulated.scorer().prices(world, onMap)));
    }
  }

  private void keep(int round, RecordedNumbers numbers) {
    for (String name : numbers.names()) {
      byRound.computeIfAbsent(name, unused -> new HashMap<>()).put(round, numbers.get(name));
      Values links = numbers.forLinks().get(name);
      if (links != null && spec.traced()) {
        byLink
            .computeIfAbsent(name, unused -> new ArrayList<>(nCopies(rounds, Values.of())))
            .set(round, links);
      }
    }
  }

  private RunResult result(Map<String, Long> counts) {
    if (simulated.scorer().unconverged() > 0) {
      counts.put("referee.unconverged", simulated.scorer().unconverged());
    }
    Map<String, Values> metrics = new LinkedHashMap<>();
    for (Metric metric : Metric.values()) {
      metrics.put(metric.toString(), Values.tabulate(rounds, i -> scores.get(i).get(metric)));
    }
    Map<String, Values> recorded = new TreeMap<>();
    byRound.forEach(
        (name, own) ->
            recorded.put(name, Values.tabulate(rounds, i -> own.getOrDefault(i, Double.NaN))));
    List<String> links = spec.traced() ? simulated.world(rounds).network().linkIds() : List.of();
    return new RunResult(metrics, counts, links, frames, flowRates, recorded, byLink);
  }

  private static boolean isPlanning(String name) {
    return PLANNING.stream().anyMatch(name::startsWith);
  }
}
