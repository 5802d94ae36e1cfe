package org.headroom.proxy.internal.quota;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.api.quota.Budget;
import org.headroom.api.quota.TargetResponse;
import org.headroom.proxy.internal.pacing.RequestGate;
import org.jspecify.annotations.Nullable;

/** One request, from the queue to the end of its response, which it passes on as evidence. */
final class ApiCall implements RequestGate.Ticket {
  private static final double WAITED_SECONDS = 0.002;
  private static final double LONGEST_PAUSE = 86_400;

  /** Below this load a quota refuses nothing. One that has never refused is taken to be nearer. */
  private static final double NEARLY_FULL = 0.9;

  private static final double UNKNOWN_LOAD = 0.95;

  /** Within a full quota no refusal is surely the inner one's, so it must learn from these. */
  private static final double UNSURE = 0.3;

  final RequestGate.Caller caller;
  final ApiPath endpoint;
  private final QuotaFlow flow;
  private final LoopClock clock;
  private final double admittedAt;
  private final boolean returning;
  private final Map<Quota, Departure> departures = new LinkedHashMap<>();
  private final Map<Allowance, Double> spent = new HashMap<>();

  /** What the fall of each budget shows it to have cost, by unit. */
  private final Map<String, Double> drawn = new HashMap<>();

  private Quota quota;
  private long number;
  private @Nullable TargetResponse head;
  private @Nullable BodyEnds body;

  /** The budgets that its answer named. */
  private final List<Allowance> named = new ArrayList<>();

  private boolean closed;

  /** A client is returning if it was turned away, or its last request has not been paid off. */
  ApiCall(QuotaFlow flow, ApiPath endpoint, RequestGate.Caller caller, boolean returning) {
    this.flow = flow;
    this.endpoint = endpoint;
    this.caller = caller;
    this.returning = returning;
    quota = flow.quota();
    clock = flow.scheduler.clock;
    admittedAt = clock.seconds();
  }

  boolean hasWaited(double now) {
    return returning || now - admittedAt > WAITED_SECONDS;
  }

  void send(Lane lane, long numberInAccount, boolean waitedForRoute, boolean early) {
    Lane.Limits limits = lane.limits;
    double now = limits.account().sentAt();
    boolean waited = hasWaited(now);
    number = numberInAccount;
    quota = flow.quota();
    for (Quota on : limits.after(flow.quotas())) {
      departures.put(on, on.send(lane, now, on == limits.own() ? waited : waitedForRoute, early));
    }
    for (Allowance stated : limits.stated()) {
      spent.put(stated, stated.spend(flow.meanCost(stated.unit), now, waited, early));
    }
    caller.send();
  }

  @Override
  public void answered(HttpResponse response) {
    if (closed) {
      return;
    }
    Map<String, String> headers = new HashMap<>();
    for (Map.Entry<String, String> header : response.headers()) {
      headers.merge(
          header.getKey().toLowerCase(Locale.ROOT), header.getValue(), (a, b) -> a + ", " + b);
    }
    head = new TargetResponse(flow.target, response.status().code(), headers, "", clock.instant());
    body = new BodyEnds(head.header("content-encoding"));
    if (head.status() < 400) {
      readBudgets(flow.scheduler.reader.read(head));
      // An API that states a budget refuses, and does not delay.
      if (named.isEmpty() && !flow.scheduler.hasStalledSince(departure().time())) {
        quota.answered(departure(), clock.seconds());
      }
      flow.scheduler.wake(0);
    }
  }

  @Override
  public void received(ByteBuf part) {
    if (body != null) {
      body.add(part);
    }
  }

  @Override
  public void failed() {
    if (!closed && head == null && !departures.isEmpty()) {
      flow.meter.lost(departure().cost());
      departures.forEach(Quota::didNotPass);
      quota.brake().forgetCycle();
    }
    close();
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    flow.remove(this);
    if (head != null && body != null) {
      judge(
          new TargetResponse(
              head.target(), head.status(), head.headers(), body.text(), head.time()));
      body = null;
    }
    flow.scheduler.wake(0);
  }

  private Departure departure() {
    return requireNonNull(departures.get(quota));
  }

  private void judge(TargetResponse response) {
    Assessment assessment = flow.scheduler.reader.read(response);
    double now = clock.seconds();
    readBudgets(assessment);
    Outcome outcome = isNamedRefusal(response) ? Outcome.THROTTLED : assessment.outcome();
    boolean certain = outcome == Outcome.THROTTLED;
    double pause = Math.min(LONGEST_PAUSE, assessment.retryAfterSeconds());
    // A server that asks for a long pause is down; a short one it may ask of every tenth request.
    if (outcome == Outcome.UNAVAILABLE && (quota.isOverloadedBy(departure()) || pause > 1)) {
      outcome = Outcome.THROTTLED;
    }
    flow.meter.ended(outcome, departure().cost());
    if (outcome == Outcome.THROTTLED) {
      refused(assessment, now, pause, certain);
      // What an endpoint's own quota refuses has still passed the route.
      flow.meter.refused(quota.endpoints.of(endpoint) == null ? departure().cost() : 0);
    } else if (outcome == Outcome.SERVED || outcome == Outcome.UNKNOWN) {
      departures.forEach((on, departure) -> on.served(departure, now));
      if (quota.endpoints.of(endpoint) == null) {
        quota.endpoints.served(departure());
      }
      learnCosts(assessment);
      // A budget that is used up, and names no reset, is as good as a refusal.
      if (assessment.budgets().stream()
          .anyMatch(left -> Double.isNaN(left.resetSeconds()) && left.remaining() < 1)) {
        quota.brake().refused(departure(), now, 0, true);
      }
    }
  }

  private void refused(Assessment assessment, double now, double pause, boolean certain) {
    departures.forEach(Quota::didNotPass);
    spent.keySet().forEach(Allowance::dropSpare);
    named.forEach(Allowance::dropSpare);
    boolean explained =
        assessment.budgets().stream()
            .anyMatch(
                left -> left.resetSeconds() > 0 && left.remaining() < flow.meanCost(left.unit()));
    if (explained) {
      named.forEach(stated -> stated.retryAfter(pause, now));
    } else {
      Quota full = certain ? blame() : quota;
      full.refused(departures.getOrDefault(full, departure()), now, pause, certain);
      flow.scheduler.resort();
    }
  }

  /** Of nested quotas it is the one nearest to its limit. A wrong guess lowers that one's load. */
  private Quota blame() {
    Quota inner = quota.endpoints.blame(endpoint, departure(), flow.recentCalls());
    if (inner != quota) {
      return inner;
    }
    double own = inner.load(departure());
    double highest = Double.isNaN(own) ? UNKNOWN_LOAD : own;
    Quota full = inner;
    boolean sure = true;
    for (Quota outer : flow.quotas()) {
      Departure request = departures.get(outer);
      if (outer != inner && request != null) {
        if (!outer.brake().isNews(request)) {
          return outer;
        }
        double load = outer.isInDoubt(request) ? 0 : outer.load(request);
        sure &= Double.isNaN(load) || load <= NEARLY_FULL;
        if (load > highest) {
          full = outer;
          highest = load;
        }
      }
    }
    full.blamed(sure ? 1 : full == inner ? UNSURE : 0);
    return full;
  }

  private boolean isNamedRefusal(TargetResponse response) {
    String named = flow.refusal();
    return !named.isEmpty()
        && (named.matches("\\d{3}")
            ? response.status() == Integer.parseInt(named)
            : response.body().toLowerCase(Locale.ROOT).contains(named.toLowerCase(Locale.ROOT)));
  }

  private void readBudgets(Assessment assessment) {
    if (!named.isEmpty()) {
      return;
    }
    double now = clock.seconds();
    for (Budget budget : assessment.budgets()) {
      if (budget.resetSeconds() >= 0) {
        Allowance stated = flow.account().allowance(budget, now);
        double cost =
            stated.observe(
                budget, departure().time(), now, number, spent.getOrDefault(stated, Double.NaN));
        if (cost > 0 && !stated.unit.equals(Budget.REQUESTS)) {
          drawn.put(stated.unit, cost);
        }
        named.add(stated);
      }
    }
    if (!named.isEmpty()) {
      flow.name(endpoint, named);
    }
  }

  private void learnCosts(Assessment assessment) {
    drawn.putAll(assessment.usage());
    drawn.forEach(flow.costs::add);
    drawn.forEach(flow.account().costs::add);
    if (flow.account().chooseUnit(flow.outermost().busy)) {
      flow.outermost().busy.stream()
          .flatMap(lane -> lane.limits.after(lane.flow.quotas()).stream())
          .forEach(Quota::changeUnit);
    }
  }
}
