package org.headroom.server.internal.live;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.store.FlowReport;
import org.headroom.store.NetworkStore;
import org.headroom.store.PendingReports;
import org.headroom.topology.NumberedRound;

/** The two ways to close a round: one whole observation, or single reports and a timer. */
public final class RoundCloser {
  private final NetworkTransactions transactions;
  private final PendingReports pendingReports;
  private final FlowLeases leases;
  private final Supplier<ServerSettings> settings;
  private final GroupCommit<FlowReport> reports;
  private final LongAdder counted = new LongAdder();

  RoundCloser(
      NetworkTransactions transactions,
      PendingReports pendingReports,
      FlowLeases leases,
      Supplier<ServerSettings> settings) {
    this.transactions = transactions;
    this.pendingReports = pendingReports;
    this.leases = leases;
    this.settings = settings;
    reports = new GroupCommit<>(pendingReports::append);
  }

  /** Closes the open round, unless this is the last round again. */
  public NetworkState submit(NumberedRound whole) {
    long round = whole.number().orElseThrow();
    return transactions.change(
        change -> {
          NetworkState before = change.before();
          if (round == before.round() - 1
              && before.checkpoint().receipt().equals(RoundReceipt.of(whole))) {
            return;
          }
          requireBegun(round, before.round());
          if (round < before.round()) {
            String why =
                round == before.round() - 1
                    ? "was closed with another observation"
                    : "is long closed";
            throw RequestRefusedException.wrongRound(
                "round %d %s; fetch the allocation, and answer round %d"
                    .formatted(round, why, before.round()),
                before.round());
          }
          requireKnownFlows(whole, before.network());
          leases.renewIf(flow -> whole.signal(whole.find(flow)) != Signal.UNKNOWN);
          close(change, singles -> singles.with(whole), RoundReceipt.of(whole));
        });
  }

  /**
   * Stores a report for the open round.
   *
   * @return false if it is about a round too long ago to fit with the others' reports
   */
  public boolean report(FlowReport report) {
    NetworkState state = transactions.state();
    state.requireFlow(report.flow());
    long round = report.round().orElse(state.round());
    requireBegun(round, state.round());
    leases.renew(report.flow());
    boolean counts = round >= state.round() - 1;
    if (counts) {
      reports.submit(report);
      counted.increment();
    }
    leases.grant(report.flow());
    return counts;
  }

  /** How many single reports have been stored since the server started. */
  long reportCount() {
    return counted.sum();
  }

  /** A round in which nobody reported stays open, so a network of whole rounds never moves. */
  void closeIfReported() {
    if (!pendingReports.isEmpty()) {
      transactions.change(
          change -> {
            if (!pendingReports.isEmpty()) {
              close(change, singles -> singles, "");
            }
          });
    }
  }

  /** Closes a round with an observation that is complete as it is. */
  void close(PendingChange change, Observation observation, Network next) {
    change.close(
        new NetworkStore.Closing(observation, pendingReports.seal(), settings.get().keptRounds()),
        next,
        "");
  }

  private void close(
      PendingChange change, UnaryOperator<ObservationAssembler> complete, String receipt) {
    PendingReports.Sealed singles = pendingReports.seal();
    Observation observation =
        complete
            .apply(new ObservationAssembler(change.before(), singles.byFlow()))
            .build(leases::isHeld);
    change.close(
        new NetworkStore.Closing(observation, singles, settings.get().keptRounds()),
        change.before().network(),
        receipt);
  }

  private static void requireBegun(long round, long open) {
    if (round > open) {
      throw RequestRefusedException.wrongRound(
          "round %d has not begun; the open round is %d".formatted(round, open), open);
    }
  }

  private static void requireKnownFlows(NumberedRound whole, Network network) {
    List<String> missing = whole.missingFrom(network);
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "the round names the flow '"
              + missing.get(0)
              + "', which the network does not have; leave it out, or add the flow");
    }
  }
}
