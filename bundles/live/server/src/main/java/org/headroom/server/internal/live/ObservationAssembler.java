package org.headroom.server.internal.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.store.FlowReport;
import org.jspecify.annotations.Nullable;

/** Turns what flows said into a round's observation. */
final class ObservationAssembler {
  private ObservationAssembler() {}

  /**
   * A flow without a report is unknown. Its rate is the assumed one; or, if it holds a lease, what
   * it last said, which is nothing for a newcomer; or else the rate that it was given.
   */
  static Observation observe(
      NetworkState state,
      Map<String, FlowReport> reports,
      Map<String, Double> assumed,
      Predicate<String> hasLease) {
    Optional<Observation> last = state.lastObservation();
    Network network =
        last.map(earlier -> withLeavers(state.network(), earlier.network(), reports.keySet()))
            .orElse(state.network());
    List<String> ids = network.flowIds();
    Values rates =
        Values.tabulate(
            ids.size(),
            flow -> {
              String id = ids.get(flow);
              FlowReport report = reports.get(id);
              if (report != null) {
                return report.rate();
              }
              double guess =
                  hasLease.test(id)
                      ? last.map(earlier -> rate(earlier, id)).orElse(0.0)
                      : state.allocation().rates().get(flow);
              return assumed.getOrDefault(id, guess);
            });
    return Observation.of(network, rates, flow -> signal(reports.get(ids.get(flow))));
  }

  /** A flow that reported and then left was part of the load that the others report on. */
  private static Network withLeavers(Network now, Network earlier, Set<String> reporters) {
    List<String> leavers =
        reporters.stream().filter(id -> now.flow(id) < 0 && earlier.flow(id) >= 0).toList();
    if (leavers.isEmpty()) {
      return now;
    }
    Map<String, FlowDefinition> flows = FlowDefinition.all(now);
    leavers.forEach(id -> flows.put(id, FlowDefinition.of(earlier, earlier.flow(id))));
    return FlowDefinition.network(now.linkIds(), flows);
  }

  private static double rate(Observation observation, String id) {
    int flow = observation.network().flow(id);
    return flow < 0 ? 0 : observation.rates().get(flow);
  }

  private static Signal signal(@Nullable FlowReport report) {
    if (report == null) {
      return Signal.UNKNOWN;
    }
    return report.congested() ? Signal.CONGESTED : Signal.CLEAR;
  }
}
