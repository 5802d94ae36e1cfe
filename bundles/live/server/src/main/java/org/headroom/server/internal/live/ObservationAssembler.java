package org.headroom.server.internal.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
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

  /** NaN where nothing is known yet. */
  private final double[] rates;

  private final Signal[] signals;
  private final Facts[] facts;
  private @Nullable NumberedRound whole;

  /** Starts with the reports that flows sent one by one. */
  ObservationAssembler(NetworkState state, Map<String, FlowReport> singles) {
    this.state = state;
    network =
        state
            .lastObservation()
            .map(earlier -> withLeavers(state.network(), earlier.network(), singles.keySet()))
            .orElse(state.network());
    rates = new double[network.flowCount()];
    signals = new Signal[rates.length];
    facts = new Facts[rates.length];
    Arrays.fill(facts, Facts.NONE);
    Arrays.fill(rates, Double.NaN);
    Arrays.fill(signals, Signal.UNKNOWN);
    for (FlowReport report : singles.values()) {
      int flow = network.flow(report.flow());
      if (flow >= 0) {
        take(
            flow,
            report.rate(),
            report.congested() ? Signal.CONGESTED : Signal.CLEAR,
            report.factsIn(state.round()));
      }
    }
  }

  /** Adds a whole round, whose reports count as the later ones. */
  ObservationAssembler with(NumberedRound whole) {
    this.whole = whole;
    IntUnaryOperator numbers = whole.numbersOf(network);
    for (int flow = 0; flow < rates.length; flow++) {
      int named = numbers.applyAsInt(flow);
      if (whole.names(named)) {
        take(flow, whole.rate(named), whole.signal(named), whole.facts(named));
      }
    }
    return this;
  }

  Observation build(Predicate<String> hasLease) {
    Optional<Observation> last = state.lastObservation();
    for (int flow = 0; flow < rates.length; flow++) {
      if (Double.isNaN(rates[flow])) {
        String id = network.flowIds().get(flow);
        rates[flow] =
            hasLease.test(id)
                ? last.map(earlier -> rate(earlier, id)).orElse(0.0)
                : state.allocation().rates().get(flow);
      }
    }
    keepCommonestValues();
    Observation seen =
        Observation.of(network, Values.of(rates), flow -> signals[flow])
            .withFacts(flow -> facts[flow]);
    return whole != null && whole.hasGrants() ? seen.withGranted(grants(whole)) : seen;
  }

  /** What a whole round says that flows were granted, and for the others what they have now. */
  private Values grants(NumberedRound said) {
    IntUnaryOperator named = said.numbersOf(network);
    Values own = state.allocation().rates();
    // The flows that have left come last.
    return Values.tabulate(
        rates.length,
        flow ->
            said.granted(named.applyAsInt(flow), flow < own.size() ? own.get(flow) : rates[flow]));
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
  private static Network withLeavers(Network now, Network earlier, Set<String> reporters) {
    Map<String, FlowDefinition> leavers = new LinkedHashMap<>();
    reporters.stream()
        .filter(id -> now.flow(id) < 0 && earlier.flow(id) >= 0)
        .forEach(id -> leavers.put(id, FlowDefinition.of(earlier, earlier.flow(id))));
    return leavers.isEmpty() ? now : now.plus(FlowDefinition.network(now, leavers));
  }

  private static double rate(Observation observation, String id) {
    int flow = observation.network().flow(id);
    return flow < 0 ? 0 : observation.rates().get(flow);
  }
}
