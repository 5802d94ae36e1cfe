package org.headroom.server.internal.live;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.headroom.api.BadInputException;
import org.headroom.api.Signal;
import org.headroom.store.FlowReport;
import org.headroom.store.PendingReports;
import org.headroom.topology.NumberedRound;
import org.jspecify.annotations.Nullable;

/** The two ways to close a round: one whole observation, or single reports and a timer. */
public final class RoundCloser {
  private final NetworkTransactions transactions;
  private final FlowLeases leases;
  private final GroupCommit<FlowReport> reports;
  private final LongAdder counted;

  RoundCloser(NetworkTransactions transactions, FlowLeases leases, LongAdder counted) {
    this.transactions = transactions;
    this.leases = leases;
    this.counted = counted;
    reports = new GroupCommit<>(transactions.store.reports()::append);
    transactions.store.reports().seal().byFlow().keySet().forEach(leases::grant);
  }

  /** Closes the open round, unless this is the last round again. */
  public NetworkState submit(NumberedRound whole) {
    long round = whole.number().orElseThrow();
    String receipt = RoundReceipt.of(whole);
    return transactions.change(
        change -> {
          long open = change.before.round();
          if (round == open - 1 && change.before.checkpoint().receipt().equals(receipt)) {
            return;
          }
          requireBegun(round, open);
          if (round < open) {
            String why =
                round == open - 1 ? "was closed with another observation" : "is long closed";
            throw RequestRefusedException.wrongRound(
                "round %d %s; fetch the allocation, and answer round %d"
                    .formatted(round, why, open),
                open);
          }
          List<String> missing = whole.missingFrom(change.before.network());
          if (!missing.isEmpty()) {
            throw new BadInputException(
                "the round names the flow '%s', which the network does not have; leave it out, or add the flow"
                    .formatted(missing.get(0)));
          }
          leases.renewIf(flow -> whole.signal(whole.find(flow)) != Signal.UNKNOWN);
          close(change, whole, receipt);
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

  /** A round in which nobody reported stays open, so a network of whole rounds never moves. */
  void closeIfReported() {
    PendingReports pending = transactions.store.reports();
    if (!pending.isEmpty()) {
      transactions.change(
          change -> {
            if (!pending.isEmpty()) {
              close(change, null, "");
            }
          });
    }
  }

  private void close(
      NetworkTransactions.Change change, @Nullable NumberedRound whole, String receipt) {
    change.close(
        singles -> ObservationAssembler.assemble(change.before, singles, whole, leases::isHeld),
        change.before.network(),
        receipt);
  }

  private static void requireBegun(long round, long open) {
    if (round > open) {
      throw RequestRefusedException.wrongRound(
          "round %d has not begun; the open round is %d".formatted(round, open), open);
    }
  }
}
