package org.headroom.interpreter.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Facts;
import org.headroom.api.Interpretation;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Finding;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Solution;
import org.headroom.testkit.Samples;

/**
 * Plays rounds to the default interpreter. Rounds are parted by ";" and flows by spaces. A flow is
 * "got/granted", with "!" before the slash if it signalled and "?" if it did not report.
 */
final class Script {
  final List<String> events = new ArrayList<>();
  final Network network;
  final Interpreter interpreter;
  IntFunction<Facts> facts = flow -> Facts.NONE;

  /** Takes each flow's route, as the letters of its links a, b and so on. */
  Script(String... routes) {
    NetworkBuilder builder = Network.builder();
    String.join("", routes)
        .chars()
        .distinct()
        .sorted()
        .forEach(c -> builder.link(Character.toString(c)));
    for (int flow = 0; flow < routes.length; flow++) {
      builder.flow("f" + flow, Utility.log(1), routes[flow].chars().map(c -> c - 'a').toArray());
    }
    network = builder.build();
    interpreter =
        new BottlenecksFactory()
            .create(Context.of(Map.of()).withEvents(events::add), Samples.priors(network));
  }

  /** Returns the meaning of the last round. */
  Interpretation play(String rounds) {
    List<Interpretation> all = new ArrayList<>();
    for (String round : rounds.split(";", -1)) {
      all.add(interpreter.interpret(round(round)));
    }
    return all.get(all.size() - 1);
  }

  Observation round(String round) {
    String[] flows = round.strip().split(" ", -1);
    IntFunction<Values> numbers =
        side ->
            Values.tabulate(
                flows.length, flow -> Double.parseDouble(flows[flow].split("[!?]?/", -1)[side]));
    IntFunction<Signal> signal =
        flow ->
            flows[flow].contains("!")
                ? Signal.CONGESTED
                : flows[flow].contains("?") ? Signal.UNKNOWN : Signal.CLEAR;
    return Observation.of(network, numbers.apply(0), signal)
        .withGranted(numbers.apply(1))
        .withFacts(facts);
  }

  /** The rates of the findings of a type, in the network's order. */
  List<Double> found(Finding.Type type) {
    return interpreter.findings().stream()
        .filter(one -> one.type() == type)
        .map(Finding::rate)
        .toList();
  }

  /** The grants for a network of one link with this target. */
  double[] grants(double target) {
    return interpreter
        .share(
            network,
            Values.of(target),
            Values.of(0),
            (posed, capacity, prices) -> fill(posed, capacity.get(0)))
        .allocation()
        .rates()
        .toArray();
  }

  /** Water-filling, by bisection on the level. */
  private static Solution fill(Network posed, double capacity) {
    double level = capacity;
    for (double step = capacity / 2; step > 1e-13 * capacity; step /= 2) {
      double at = level;
      double load =
          IntStream.range(0, posed.flowCount())
              .mapToDouble(flow -> Math.min(at, posed.utility(flow).max()))
              .sum();
      level += load > capacity ? -step : step;
    }
    double found = level;
    Values rates =
        Values.tabulate(posed.flowCount(), flow -> Math.min(found, posed.utility(flow).max()));
    return new Solution(
        new Allocation(rates, Values.of(1 / level), posed.loads(rates)), true, 1, 0, 0);
  }
}
