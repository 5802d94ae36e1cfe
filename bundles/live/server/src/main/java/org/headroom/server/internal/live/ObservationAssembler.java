package org.headroom.server.internal.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.store.FlowReport;
import org.headroom.topology.NumberedRound;
import org.headroom.topology.ValueNames;
import org.jspecify.annotations.Nullable;

/**
 * Turns what flows said into a round's observation. A flow without a report is unknown. Its rate is
 * the assumed one; or, if it holds a lease, what it last said, which is nothing for a newcomer; or
 * else the rate that it was given.
 */
final class ObservationAssembler {
  private final NetworkState state;
  private final Network network;
  private final double[] rates;
  private final Signal[] signals;
  private final Facts[] facts;

  /** Starts with the reports that flows sent one by one. */
  ObservationAssembler(NetworkState state, Map<String, FlowReport> singles) {
    this.state = state;
    network = withLeavers(state, singles.keySet());
    rates = new double[network.flowCount()];
    signals = new Signal[rates.length];
    facts = new Facts[rates.length];
    Arrays.fill(facts, Facts.NONE);
    Arrays.fill(signals, Signal.UNKNOWN);
    for (FlowReport report : singles.values()) {
      int flow = network.flow(report.flow());
      if (flow >= 0) {
        Signal signal = report.congested() ? Signal.CONGESTED : Signal.CLEAR;
        take(flow, report.rate(), signal, report.factsIn(state.round()));
      }
    }
  }

  /** The reports of a whole round, if there is one, count as the later ones. */
  Observation build(@Nullable NumberedRound whole, Predicate<String> hasLease) {
    IntUnaryOperator numbers = whole == null ? flow -> -1 : whole.numbersOf(network);
    Values own = state.allocation().rates();
    for (int flow = 0; flow < rates.length; flow++) {
      int named = numbers.applyAsInt(flow);
      if (whole != null && whole.names(named)) {
        take(flow, whole.rate(named), whole.signal(named), whole.facts(named));
      } else if (signals[flow] == Signal.UNKNOWN) {
        String id = network.flowIds().get(flow);
        rates[flow] = hasLease.test(id) ? state.lastRate(id) : own.get(flow);
      }
    }
    keepCommonestValues();
    Observation seen =
        Observation.of(network, Values.of(rates), flow -> signals[flow])
            .withFacts(flow -> facts[flow]);
    if (whole == null || !whole.hasGrants()) {
      return seen;
    }
    // A grant that the round does not give is the one in force. The flows that have left come last.
    IntToDoubleFunction inForce = flow -> flow < own.size() ? own.get(flow) : rates[flow];
    return seen.withGranted(
        Values.tabulate(
            rates.length,
            flow -> whole.granted(numbers.applyAsInt(flow), inForce.applyAsDouble(flow))));
  }

  /**
   * Each report keeps to the limit on names, but together they may not, through no flow's fault.
   */
  private void keepCommonestValues() {
    Map<String, Integer> uses = new TreeMap<>();
    Arrays.stream(facts)
        .forEach(one -> one.values().keySet().forEach(name -> uses.merge(name, 1, Integer::sum)));
    if (uses.size() > ValueNames.MOST) {
      List<String> kept =
          uses.keySet().stream()
              .sorted(Comparator.comparing(name -> -uses.getOrDefault(name, 0)))
              .limit(ValueNames.MOST)
              .toList();
      for (int flow = 0; flow < facts.length; flow++) {
        Map<String, Double> values = new HashMap<>(facts[flow].values());
        values.keySet().retainAll(kept);
        facts[flow] = facts[flow].withValues(values);
      }
    }
  }

  /** Merges two reports as {@link FlowReport#then} does; and a guess never replaces a report. */
  private void take(int flow, double rate, Signal signal, Facts known) {
    if (signals[flow] == Signal.UNKNOWN) {
      rates[flow] = rate;
      signals[flow] = signal;
      facts[flow] = known;
    } else if (signal != Signal.UNKNOWN) {
      FlowReport kept =
          report(rates[flow], signals[flow], facts[flow]).then(report(rate, signal, known));
      rates[flow] = kept.rate();
      signals[flow] = kept.congested() ? Signal.CONGESTED : Signal.CLEAR;
      facts[flow] = kept.facts();
    }
  }

  private FlowReport report(double rate, Signal signal, Facts facts) {
    OptionalLong round = OptionalLong.of(state.round() - facts.lag().orElse(0));
    return new FlowReport("", rate, signal == Signal.CONGESTED, facts, round);
  }

  /** A flow that reported and then left was part of the load that the others report on. */
  private static Network withLeavers(NetworkState state, Set<String> reporters) {
    Network now = state.network();
    Network earlier = state.lastObservation().map(Observation::network).orElse(now);
    Map<String, FlowDefinition> leavers = new LinkedHashMap<>();
    reporters.stream()
        .filter(id -> now.flow(id) < 0 && earlier.flow(id) >= 0)
        .forEach(id -> leavers.put(id, FlowDefinition.of(earlier, earlier.flow(id))));
    return leavers.isEmpty() ? now : now.plus(FlowDefinition.network(now, leavers));
  }
}
