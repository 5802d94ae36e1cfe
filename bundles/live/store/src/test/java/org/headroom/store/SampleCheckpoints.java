package org.headroom.store;

import java.io.DataOutput;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.SavedServiceState;
import org.headroom.controller.ServiceEvent;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/** Checkpoints made by hand, with no service behind them. */
final class SampleCheckpoints {
  private SampleCheckpoints() {}

  static Network network(int flows) {
    NetworkBuilder builder = Network.builder().link("a-b").link("b-c");
    for (int flow = 0; flow < flows; flow++) {
      builder.flow("f" + flow, new Utility(1 + flow, 2, 0, 90), flow % 2);
    }
    return builder.build();
  }

  static Observation observation(Network network, long round) {
    return Observation.of(
        network,
        Values.tabulate(network.flowCount(), flow -> round + flow / 8.0),
        flow -> Signal.values()[flow % 3]);
  }

  /** Declarations are the server's to read, so here they are bytes. */
  static NetworkStore<byte[]> place(KeyValueStore store, String id) {
    return new NetworkStore<>(
        store, id, DataOutput::write, in -> ((InputStream) in).readAllBytes());
  }

  static Checkpoint<byte[]> checkpoint(Network network, long round, List<Observation> recent) {
    return checkpoint(network, round, recent, new LogNormal(4, 0.25));
  }

  private static Checkpoint<byte[]> checkpoint(
      Network network, long round, List<Observation> recent, Belief first) {
    List<Belief> beliefs = List.of(first, new LogNormal(round, 0.5));
    Values rates = Values.tabulate(network.flowCount(), flow -> flow + 0.5);
    Estimate estimate = new Estimate(100, 34);
    ControllerSnapshot snapshot =
        new ControllerSnapshot(
            new ControllerSetup(
                network,
                List.of(estimate, estimate),
                ServiceChoices.DEFAULTS.with(
                    ServiceKind.POLICY, ServiceChoice.parse("risk:risk=0.2")),
                7,
                ControllerSetup.CONVERGE),
            round,
            new ControllerSnapshot.Learnt(beliefs, beliefs, Values.of(3, 4), recent, List.of()),
            new ControllerSnapshot.Decision(
                new Plan.Capacities(Values.of(80, 40)),
                new Allocation(rates, Values.of(0, 0.5), network.loads(rates)),
                true),
            Map.of(ServiceKind.POLICY, new SavedServiceState("risk", new byte[] {1, 2})),
            List.of(
                new ServiceEvent(1, ServiceKind.POLICY, ServiceEvent.Type.SWAP, "risk", "chosen")),
            Map.of("solver.unsettled", 2L));
    return new Checkpoint<>(
        snapshot,
        new byte[] {5, 6},
        ObjectLongHashMap.newWithKeysValues("f1", 42),
        "receipt " + round);
  }

  /** Closes a round, with the reports that the store holds. */
  static void close(NetworkStore<byte[]> networkStore, Network network, long round, int kept) {
    Observation observation = observation(network, round);
    networkStore.save(
        checkpoint(network, round + 1, List.of(observation)),
        new NetworkStore.Closing(observation, networkStore.reports().seal(), kept));
  }

  static void fillWithHistograms(KeyValueStore store) {
    Belief belief = Histogram.ofCumulative(Values.of(1, 2, 4), Values.of(0, 0.25, 1));
    place(store, "h").create(checkpoint(network(2), 0, List.of(), belief));
  }

  /** Two closed rounds, and a report in the open one. The fixtures of all formats hold this. */
  static void fill(KeyValueStore store) {
    NetworkStore<byte[]> networkStore = place(store, "n");
    close(networkStore, network(2), 0, 10);
    close(networkStore, network(3), 1, 10);
    networkStore.reports().append(List.of(new FlowReport("f1", 12.5, true)));
  }

  /** A store that ends with the test. */
  static KeyValueStore inMemory() {
    try {
      return new KeyValueStore("memory", SqliteFile.connect(":memory:"));
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}
