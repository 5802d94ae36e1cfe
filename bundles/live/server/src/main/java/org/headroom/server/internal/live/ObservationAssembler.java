package org.headroom.server.internal.live;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.store.FlowReport;
import org.headroom.topology.NumberedRound;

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
    Arrays.fill(rates, Double.NaN);
    Arrays.fill(signals, Signal.UNKNOWN);
    for (FlowReport report : singles.values()) {
      int flow = network.flow(report.flow());
      if (flow >= 0) {
        take(flow, report.rate(), report.congested() ? Signal.CONGESTED : Signal.CLEAR);
      }
    }
  }

  /** Adds a whole round, whose reports count as the later ones. */
  ObservationAssembler with(NumberedRound whole) {
    IntUnaryOperator numbers = whole.numbersOf(network);
    for (int flow = 0; flow < rates.length; flow++) {
      int named = numbers.applyAsInt(flow);
      if (whole.names(named)) {
        take(flow, whole.rate(named), whole.signal(named));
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
    return Observation.of(network, Values.of(rates), flow -> signals[flow]);
  }

  /** As in {@link FlowReport#then}; and a guess never replaces a report. */
  private void take(int flow, double rate, Signal signal) {
    if (signals[flow] == Signal.UNKNOWN || signal == Signal.CONGESTED || signal == signals[flow]) {
      rates[flow] = rate;
      signals[flow] = signal;
    }
  }

  /** A flow that reported and then left was part of the load that the others report on. */
  private static Network withLeavers(Network now, Network earlier, Set<String> reporters) {
    Map<String, FlowDefinition> leavers = new LinkedHashMap<>();
    reporters.stream()
        .filter(id -> now.flow(id) < 0 && earlier.flow(id) >= 0)
        .forEach(id -> leavers.put(id, FlowDefinition.of(earlier, earlier.flow(id))));
    return leavers.isEmpty() ? now : now.plus(FlowDefinition.network(now.linkIds(), leavers));
  }

  private static double rate(Observation observation, String id) {
    int flow = observation.network().flow(id);
    return flow < 0 ? 0 : observation.rates().get(flow);
  }
}
