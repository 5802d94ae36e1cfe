package org.headroom.proxy.internal.quota;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A flow's requests that count against the same limits. They wait in order, and hold up no others.
 */
final class Lane {
  /** Even a burst that a budget allows is spaced, since another limit may go unmentioned. */
  private static final double BURST_GAP = 0.02;

  /** A lane counts for the spacing until it has been idle this long. */
  private static final double BUSY_SECONDS = 2;

  /**
   * What holds a request.
   *
   * @param route the innermost quota of the flow's route
   * @param own the quota that refusals have shown it to have
   * @param stated the budgets that its latest answer named
   */
  record Limits(Account account, Quota route, @Nullable Quota own, List<Allowance> stated) {
    /** All quotas of a request, from the outermost in. */
    List<Quota> after(List<Quota> outer) {
      return own == null ? outer : Stream.concat(outer.stream(), Stream.of(own)).toList();
    }

    /** Infinite if the API has stated none. */
    double statedRate() {
      double rate = Double.POSITIVE_INFINITY;
      for (Allowance allowance : stated) {
        rate = Math.min(rate, account.rateOf(allowance));
      }
      return rate;
    }
  }

  final QuotaFlow flow;
  final Limits limits;
  final Set<ApiCall> waiting = new LinkedHashSet<>();
  final FairShare share = new FairShare();
  private String scope = "";
  private double sentAt = Double.NEGATIVE_INFINITY;

  /** Until when it is taken to want more, as its clients are on their way back. */
  private double wantsUntil = Double.NEGATIVE_INFINITY;

  /** Whether it last waited for its own limits, and so wants no more of the route. */
  private boolean limited;

  Lane(QuotaFlow flow, Limits limits) {
    this.flow = flow;
    this.limits = limits;
  }

  void add(ApiCall call) {
    waiting.add(call);
    scope = call.endpoint.scopes().get(0);
  }

  double sentAt() {
    return sentAt;
  }

  boolean expectsClients(double now) {
    return now < wantsUntil && waiting.isEmpty();
  }

  boolean wantsMore(double now) {
    return !limited && (!waiting.isEmpty() || now < wantsUntil);
  }

  boolean isBusy(double now) {
    return !waiting.isEmpty() || now < Math.max(wantsUntil, sentAt + BUSY_SECONDS);
  }

  double pausedUntil(double now) {
    Quota own = limits.own();
    double until = own == null ? 0 : own.brake().heldUntil();
    for (Allowance stated : limits.stated()) {
      until = Math.max(until, stated.availableAt(now));
    }
    return until;
  }

  /** Infinite if no request waits. It first turns away those that would wait too long. */
  double secondsToSend(double now) {
    double ownPause = pausedUntil(now) - now;
    boolean whole = limits.own() == null && limits.account().statesOnly(limits.stated());
    flow.scheduler.pauses.note(
        limits.own() != null ? limits.own().name : flow.quota().name,
        whole || limits.own() != null ? "" : scope,
        ownPause);
    double pause = Math.max(0, Math.max(ownPause, flow.heldUntil() - now));
    double ownTurn = secondsToTurn(now);
    double routeTurn = flow.secondsToTurn();
    double turn = Math.max(ownTurn, routeTurn);
    if (turn > 0 || ownPause > 0) {
      limited = Math.max(ownTurn, whole ? 0 : ownPause) > routeTurn;
    }
    boolean spare = hasSpare();
    if (spare) {
      turn = Math.min(turn, limits.account().sentAt() + BURST_GAP - now);
    }
    double wait = Math.max(pause, Math.max(turn, flow.secondsToMax(now)));
    // A grant that is still growing says nothing about how long a queue will take.
    boolean foreseeable = !spare && (limited || flow.meter.isSettled());
    turnAwayLate(foreseeable ? wait : pause, foreseeable ? gap() : 0, now);
    return waiting.isEmpty() ? Double.POSITIVE_INFINITY : wait;
  }

  void sendNext(double now) {
    ApiCall call = waiting.iterator().next();
    flow.remove(call);
    boolean early = secondsToTurn(now) > 0 || flow.secondsToTurn() > 0;
    boolean waited = call.hasWaited(now);
    sentAt = now;
    wantsUntil = waited && !early ? now + gap() : now;
    limited &= waited;
    boolean waitedForRoute = limited ? flow.wantsMore(now) : waited;
    call.send(this, flow.sent(call, now, waitedForRoute, early), waitedForRoute, early);
  }

  /** The time between its requests if it wants all it can. */
  private double gap() {
    double share = limits.own() == null ? 1 : limits.own().share();
    return flow.cost() / Math.min(Math.min(flow.pace(), share * flow.grant()), limits.statedRate());
  }

  private double secondsToTurn(double now) {
    double turn = limits.own() == null ? 0 : limits.own().secondsToTurn();
    // The only budget of a quota sets that quota's pace.
    if (flow.quota().hasSeveralLimits()) {
      for (Allowance stated : limits.stated()) {
        turn = Math.max(turn, stated.turnAt() - now);
      }
    }
    return turn;
  }

  private boolean hasSpare() {
    return !limits.stated().isEmpty()
        && limits.stated().stream().allMatch(left -> left.hasSpare(flow.meanCost(left.unit)))
        && (limits.own() == null || !limits.own().brake().hasMeasured())
        && flow.quotas().stream().noneMatch(on -> on.brake().contradicts(limits.statedRate()));
  }

  private void turnAwayLate(double first, double each, double now) {
    QuotaScheduler.Queueing queueing = flow.scheduler.queueing;
    double patience = queueing.patienceSeconds();
    double room =
        first > patience
            ? 0
            : Math.min(
                queueing.mostWaiting(), 1 + Math.floor((patience - first) / Math.max(each, 1e-9)));
    if (waiting.size() <= room) {
      return;
    }
    double wait = first + room * each;
    // Clients come back in time to queue, so that it is the weights that decide who goes first.
    long retryAfter = (long) Math.max(1, Math.ceil(each > 0 ? wait - patience / 2 : wait));
    String reason =
        wait > patience
            ? "the API's quota has no room for this request for %.0f s".formatted(wait)
            : "too many requests are waiting";
    wantsUntil = Math.max(wantsUntil, now + wait + 1);
    for (ApiCall call : waiting.stream().skip((long) room).toList()) {
      flow.remove(call);
      call.caller.turnAway(reason, retryAfter);
    }
  }
}
