package org.headroom.server.internal.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.store.Inbox;
import org.headroom.store.Ledger;
import org.headroom.store.Report;

/** The two ways to close a round: one whole observation, or single reports and a timer. */
public final class Rounds {
  private final Keeper keeper;
  private final Inbox inbox;
  private final Leases leases;
  private final Supplier<Rules> rules;
  private final GroupCommit<Report> reports;
  private final LongAdder counted = new LongAdder();

  Rounds(Keeper keeper, Inbox inbox, Leases leases, Supplier<Rules> rules) {
    this.keeper = keeper;
    this.inbox = inbox;
    this.leases = leases;
    this.rules = rules;
    reports = new GroupCommit<>(inbox::append);
  }

  /** Closes the open round, unless this is the last round again. */
  public State submit(WholeRound whole) {
    String receipt = whole.receipt();
    return keeper.change(
        draft -> {
          State before = draft.before();
          if (whole.round() == before.round() - 1
              && receipt.equals(before.checkpoint().receipt())) {
            return;
          }
          requireBegun(whole.round(), before.round());
          if (whole.round() < before.round()) {
            String why =
                whole.round() == before.round() - 1
                    ? "was closed with another observation"
                    : "is long closed";
            throw Problem.wrongRound(
                "round %d %s; fetch the allocation, and answer round %d"
                    .formatted(whole.round(), why, before.round()),
                before.round());
          }
          for (Set<String> flows : List.of(whole.reports().keySet(), whole.guesses().keySet())) {
            flows.forEach(flow -> requireKnown(flow, before.network()));
          }
          whole.reports().keySet().forEach(leases::renew);
          close(draft, whole, receipt);
        });
  }

  /**
   * Stores a report for the open round.
   *
   * @param about the round that the flow measured, if it says
   * @return false if that is too long ago to fit with the others' reports
   */
  public boolean report(Report report, OptionalLong about) {
    State state = keeper.state();
    state.requireFlow(report.flow());
    long round = about.orElse(state.round());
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
    if (!inbox.isEmpty()) {
      keeper.change(
          draft -> {
            if (!inbox.isEmpty()) {
              close(draft, new WholeRound(draft.before().round(), Map.of(), Map.of()), "");
            }
          });
    }
  }

  /** Closes a round with an observation that is complete as it is. */
  void close(Draft draft, Observation observation, Network next) {
    draft.close(new Ledger.Closing(observation, inbox.seal(), rules.get().keptRounds()), next, "");
  }

  private void close(Draft draft, WholeRound whole, String receipt) {
    Inbox.Sealed singles = inbox.seal();
    Map<String, Report> all = new LinkedHashMap<>(singles.byFlow());
    whole.reports().forEach((flow, report) -> all.merge(flow, report, Report::then));
    Observation observation =
        Evidence.observe(draft.before(), all, whole.guesses(), leases::isHeld);
    draft.close(
        new Ledger.Closing(observation, singles, rules.get().keptRounds()),
        draft.before().network(),
        receipt);
  }

  private static void requireBegun(long round, long open) {
    if (round > open) {
      throw Problem.wrongRound(
          "round %d has not begun; the open round is %d".formatted(round, open), open);
    }
  }

  private static void requireKnown(String flow, Network network) {
    if (network.flow(flow) < 0) {
      throw new BadInputException(
          "the round names the flow '"
              + flow
              + "', which the network does not have; leave it out, or add the flow");
    }
  }
}
