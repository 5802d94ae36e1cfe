package org.headroom.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScorer;
import org.headroom.simulation.RoundScores;
import org.headroom.simulation.SharedBottlenecks;
import org.headroom.simulation.SimulatedNetwork;

/**
 * Keeps what is measured in a run, and what services record. One call of the controller learns from
 * a round and plans the next, so a policy's number waits for the round that it planned. It then
 * stands beside that round's target, as an inference's does beside the belief.
 */
final class RunRecorder {
  private static final List<String> PLANNING =
      List.of(ServiceKind.POLICY + ".", ServiceKind.CONSENSUS + ".", ServiceKind.SOLVER + ".");

  private final RunSpec spec;
  private final SimulatedNetwork simulated;
  private final ServiceSupervisor controller;
  private final ServiceSupervisor truth;
  private final int rounds;
  private final Map<String, double[]> metrics = new LinkedHashMap<>();
  private final List<LinkFrame> frames = new ArrayList<>();
  private final List<FlowFrame> flowRates = new ArrayList<>();
  private final Map<String, double[]> byRound = new TreeMap<>();
  private final Map<String, List<Values>> byLink = new TreeMap<>();
  private RecordedNumbers planned;

  /** Call it when the controller has started, and so has planned round 0. */
  RunRecorder(
      RunSpec spec,
      SimulatedNetwork simulated,
      ServiceSupervisor controller,
      ServiceSupervisor truth) {
    this.spec = spec;
    this.simulated = simulated;
    this.controller = controller;
    this.truth = truth;
    rounds = spec.conditions().rounds();
    planned = controller.recorded().take();
  }

  /** Call it when the controller has observed a round. */
  void add(
      int round,
      Plan plan,
      Values granted,
      Feedback feedback,
      List<Belief> beliefs,
      SharedBottlenecks pairs) {
    RoundScores scores =
        simulated
            .score(round, feedback, beliefs)
            .with(Metric.PAIR_PRECISION, pairs.precision())
            .with(Metric.PAIR_RECALL, pairs.recall());
    // A gap in a series is left out of its mean, which must never happen to what ranks the arms.
    if (!Double.isFinite(scores.get(Metric.UTILITY_GAP))) {
      throw new IllegalStateException(
          "round "
              + round
              + " has no finite utility; check the objective, and what the simulator says was sent");
    }
    for (Metric metric : Metric.values()) {
      metrics.computeIfAbsent(metric.toString(), unused -> gaps())[round] = scores.get(metric);
    }
    World world = simulated.truth(round);
    if (spec.conditions().keepsFlowRates(round)) {
      Values delivered = RoundScorer.delivered(world, feedback);
      Values optimal = simulated.scorer().optimum(world).rates();
      flowRates.add(new FlowFrame(round, world.network().flowIds(), granted, delivered, optimal));
    }
    if (spec.traced()) {
      World onMap = simulated.truthOnMap(round);
      Values loads = onMap.network().loads(feedback.sent());
      frames.add(
          LinkFrame.of(onMap, simulated.scorer().prices(world, onMap), plan, loads, beliefs));
    }
    addRecorded(round);
  }

  RunResult result() {
    Map<String, Long> counts = controller.counts();
    if (simulated.scorer().unconverged() > 0) {
      counts.put("referee.unconverged", simulated.scorer().unconverged());
    }
    List<String> links = spec.traced() ? simulated.world(rounds).network().linkIds() : List.of();
    return new RunResult(
        series(metrics), counts, links, frames, flowRates, series(byRound), byLink);
  }

  private void addRecorded(int round) {
    RecordedNumbers fresh = controller.recorded().take();
    RecordedNumbers numbers =
        planned.and(fresh.only(name -> !isPlanning(name))).and(truth.recorded().take());
    planned = fresh.only(RunRecorder::isPlanning);
    for (String name : numbers.names()) {
      byRound.computeIfAbsent(name, unused -> gaps())[round] = numbers.get(name);
    }
    if (spec.traced()) {
      for (Map.Entry<String, Values> links : numbers.forLinks().entrySet()) {
        byLink
            .computeIfAbsent(
                links.getKey(), unused -> new ArrayList<>(Collections.nCopies(rounds, Values.of())))
            .set(round, links.getValue());
      }
    }
  }

  private static Map<String, Values> series(Map<String, double[]> columns) {
    Map<String, Values> series = new LinkedHashMap<>();
    columns.forEach((name, values) -> series.put(name, Values.of(values)));
    return series;
  }

  private static boolean isPlanning(String name) {
    return PLANNING.stream().anyMatch(name::startsWith);
  }

  private double[] gaps() {
    double[] values = new double[rounds];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
