package org.headroom.store;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.Choice;
import org.headroom.controller.Event;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Saved;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.topology.Layout;

/** Checkpoints made by hand, with no service behind them. */
final class Samples {
  private Samples() {}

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

  static Declaration declaration(Network network) {
    Layout layout =
        new Layout(
            List.of(new Layout.Node("a", 1, 2), new Layout.Node("b", Double.NaN, Double.NaN)),
            List.of(new Layout.Ends(0, 1), new Layout.Ends(1, 0)),
            true);
    return new Declaration(
        network, layout, true, "für später", Duration.ofMillis(250), Duration.ofSeconds(9));
  }

  static Checkpoint checkpoint(Network network, long round, List<Observation> recent) {
    List<Belief> beliefs = List.of(new LogNormal(4, 0.25), new LogNormal(round, 0.5));
    Values rates = Values.tabulate(network.flowCount(), flow -> flow + 0.5);
    Estimate estimate = new Estimate(100, 34);
    Snapshot snapshot =
        new Snapshot(
            new Setup(
                network,
                List.of(estimate, estimate),
                Lineup.DEFAULTS.with(Kind.POLICY, Choice.parse("risk:risk=0.2")),
                7,
                Setup.CONVERGE),
            round,
            new Snapshot.Learnt(beliefs, beliefs, Values.of(3, 4), recent, List.of()),
            new Snapshot.Decision(
                new Plan.Capacities(Values.of(80, 40)),
                new Allocation(rates, Values.of(0, 0.5), network.loads(rates)),
                true),
            Map.of(Kind.POLICY, new Saved("risk", new byte[] {1, 2})),
            List.of(new Event(1, Kind.POLICY, Event.Type.SWAP, "risk", "chosen")),
            Map.of("solver.unsettled", 2L));
    return new Checkpoint(snapshot, declaration(network), Map.of("f1", 42L), "receipt " + round);
  }

  /** Closes a round, with the reports that the ledger holds. */
  static void close(Ledger ledger, Network network, long round, int kept) {
    Observation observation = observation(network, round);
    ledger.save(
        checkpoint(network, round + 1, List.of(observation)),
        new Ledger.Closing(observation, ledger.inbox().seal(), kept));
  }

  /** Two closed rounds, and a report in the open one. The fixture of format 1 holds this. */
  static void fill(Store store) {
    Ledger ledger = store.ledger("n");
    close(ledger, network(2), 0, 10);
    close(ledger, network(3), 1, 10);
    ledger.inbox().append(List.of(new Report("f1", 12.5, true)));
  }
}
