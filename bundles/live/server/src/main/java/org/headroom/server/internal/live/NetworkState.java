package org.headroom.server.internal.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.SlotStatus;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.headroom.store.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A network as the store has it. It never changes, so readers need no lock.
 *
 * @param allocation the one in force. A snapshot copies all links to give it, which is too much for
 *     each report
 */
public record NetworkState(
    Checkpoint<NetworkDeclaration> checkpoint,
    Allocation allocation,
    List<SlotStatus> services,
    String placement,
    @Nullable Truth truth,
    NetworkHistory history) {
  /**
   * What only a simulation knows. It is shown, and never reaches a service that learns or decides.
   *
   * @param scores of the last round; null before the first
   */
  public record Truth(Values capacities, @Nullable RoundScores scores) {
    /** By name; NaN where there is none. */
    public Map<String, Double> metrics() {
      Map<String, Double> metrics = new LinkedHashMap<>();
      for (Metric metric : Metric.values()) {
        metrics.put(metric.toString(), scores == null ? Double.NaN : scores.get(metric));
      }
      return metrics;
    }
  }

  /** This state at the end of its history, with what the services recorded on the way to it. */
  NetworkState noted(RecordedNumbers recorded) {
    NetworkHistory longer = history.upTo(this, recorded);
    return new NetworkState(checkpoint, allocation, services, placement, truth, longer);
  }

  public ControllerSnapshot snapshot() {
    return checkpoint.snapshot();
  }

  public NetworkDeclaration declaration() {
    return checkpoint.declaration();
  }

  public long round() {
    return snapshot().round();
  }

  public Network network() {
    return snapshot().setup().network();
  }

  public List<Belief> beliefs() {
    return snapshot().beliefs();
  }

  /** A line for each service that does not run as it was asked to. */
  Stream<String> problems() {
    return services.stream().map(SlotStatus::problem).filter(Objects::nonNull);
  }

  /** The last round's observation, unless there was none or the links have changed since. */
  public Optional<Observation> lastObservation() {
    ControllerSnapshot.Learnt learnt = snapshot().learnt();
    List<Observation> latest = learnt.pending().isEmpty() ? learnt.recent() : learnt.pending();
    return latest.isEmpty() ? Optional.empty() : Optional.of(latest.get(latest.size() - 1));
  }

  /** Empty if the flow was not in the last round. */
  public Optional<Signal> lastSignal(String id) {
    return lastWith(id).map(last -> last.signal(last.network().flow(id)));
  }

  /** Whether the flow's rate in the last round was its own word. */
  public boolean hasReported(String id) {
    return lastSignal(id).orElse(Signal.UNKNOWN) != Signal.UNKNOWN;
  }

  /** 0 if the flow was not in the last round. */
  public double lastRate(String id) {
    return lastWith(id).map(last -> last.rates().get(last.network().flow(id))).orElse(0.0);
  }

  private Optional<Observation> lastWith(String flow) {
    return lastObservation().filter(last -> last.network().flow(flow) >= 0);
  }

  /**
   * What crossed each link in the last round. A real flow that was only assumed to use its grant
   * does not count.
   */
  public Optional<Values> traffic() {
    return lastObservation().map(last -> truth != null ? last.loads() : reportedLoads(last));
  }

  private static Values reportedLoads(Observation last) {
    IntPredicate assumed =
        flow ->
            last.signal(flow) == Signal.UNKNOWN
                && last.rates().get(flow) == last.granted().get(flow);
    int flows = last.network().flowCount();
    return IntStream.range(0, flows).noneMatch(assumed)
        ? last.loads()
        : last.network()
            .loads(Values.tabulate(flows, flow -> assumed.test(flow) ? 0 : last.rates().get(flow)));
  }

  /** The number of a flow that is present. */
  public int requireFlow(String id) {
    int flow = network().flow(id);
    if (flow < 0) {
      throw RequestRefusedException.noFlow(id);
    }
    return flow;
  }
}
