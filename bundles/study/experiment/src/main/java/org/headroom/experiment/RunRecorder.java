package org.headroom.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.Values;
import org.headroom.controller.NumberCollector;
import org.headroom.controller.RecordedNumbers;
import org.headroom.registry.ServiceKind;

/**
 * Puts the numbers that services record during a run into their rounds. One call of the controller
 * learns from a round and plans the next, so a policy's number waits for the round that it planned.
 * It then stands beside that round's target, as an inference's does beside the belief.
 */
final class RunRecorder {
  private static final List<String> PLANNING =
      List.of(ServiceKind.POLICY + ".", ServiceKind.CONSENSUS + ".", ServiceKind.SOLVER + ".");

  private final NumberCollector controller;
  private final NumberCollector simulator;
  private final int rounds;
  private final boolean traced;
  private final Map<String, double[]> byRound = new TreeMap<>();
  private final Map<String, List<Values>> byLink = new TreeMap<>();
  private RecordedNumbers planned;

  /** Call it when the controller has started, and so has planned round 0. */
  RunRecorder(NumberCollector controller, NumberCollector simulator, int rounds, boolean traced) {
    this.controller = controller;
    this.simulator = simulator;
    this.rounds = rounds;
    this.traced = traced;
    planned = controller.take();
  }

  /** Call it when the controller has observed a round. */
  void close(int round) {
    RecordedNumbers fresh = controller.take();
    RecordedNumbers numbers =
        planned.and(fresh.only(name -> !isPlanning(name))).and(simulator.take());
    planned = fresh.only(RunRecorder::isPlanning);
    for (String name : numbers.names()) {
      byRound.computeIfAbsent(name, unused -> gaps())[round] = numbers.get(name);
    }
    if (traced) {
      for (Map.Entry<String, Values> links : numbers.forLinks().entrySet()) {
        byLink
            .computeIfAbsent(
                links.getKey(), unused -> new ArrayList<>(Collections.nCopies(rounds, Values.of())))
            .set(round, links.getValue());
      }
    }
  }

  Map<String, Values> byRound() {
    Map<String, Values> series = new TreeMap<>();
    byRound.forEach((name, values) -> series.put(name, Values.of(values)));
    return series;
  }

  Map<String, List<Values>> byLink() {
    return byLink;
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
