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
  private ObservationAssembler() {}

  /** The reports of a whole round, if there is one, count as later than the single ones. */
  static Observation assemble(
      NetworkState state,
      Map<String, FlowReport> singles,
      @Nullable NumberedRound whole,
      Predicate<String> hasLease) {
    Network network = withLeavers(state, singles.keySet());
    IntUnaryOperator numbers = whole == null ? flow -> -1 : whole.numbersOf(network);
    Values own = state.allocation().rates();
    double[] rates = new double[network.flowCount()];
    Signal[] signals = new Signal[rates.length];
    Facts[] facts = new Facts[rates.length];
    for (int flow = 0; flow < rates.length; flow++) {
      String id = network.flowIds().get(flow);
      int named = numbers.applyAsInt(flow);
      FlowReport single = singles.isEmpty() ? null : singles.get(id);
      if (single != null) {
        FlowReport kept = whole == null ? single : merged(single, whole, named, state.round());
        rates[flow] = kept.rate();
        signals[flow] = kept.congested() ? Signal.CONGESTED : Signal.CLEAR;
        facts[flow] = kept.factsIn(state.round());
      } else if (whole != null && whole.names(named)) {
        rates[flow] = whole.rate(named);
        signals[flow] = whole.signal(named);
        facts[flow] = whole.facts(named);
      } else {
        rates[flow] = hasLease.test(id) ? state.lastRate(id) : own.get(flow);
        signals[flow] = Signal.UNKNOWN;
        facts[flow] = Facts.NONE;
      }
    }
    keepCommonestValues(facts);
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
  private static void keepCommonestValues(Facts[] facts) {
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

  /** A rate that the whole round only assumes never replaces a report. */
  private static FlowReport merged(FlowReport single, NumberedRound whole, int flow, long round) {
    if (whole.signal(flow) == Signal.UNKNOWN) {
      return single;
    }
    Facts facts = whole.facts(flow);
    int lag = facts.lag().orElse(0);
    OptionalLong about = lag == 0 ? OptionalLong.empty() : OptionalLong.of(round - lag);
    boolean congested = whole.signal(flow) == Signal.CONGESTED;
    return single.then(new FlowReport(single.flow(), whole.rate(flow), congested, facts, about));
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
