package org.headroom.proxy.internal.quota;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.headroom.client.pacing.TokenBucket;
import org.jspecify.annotations.Nullable;

/**
 * The links of one route at one target. It spaces the requests of all flows that cross at least
 * those links. A refusal cannot tell which link was full, so it stops just those flows.
 */
final class Quota {
  /** Lost time is not made up for, since some limiters allow no burst at all. */
  private static final double STRICT_SECONDS = 0.001;

  /** But no timer keeps requests strictly apart by less than this. */
  private static final double TIMER_SECONDS = 0.01;

  private static final double SMOOTHING = 0.25;

  final String name;
  final String target;
  final Set<String> links;
  final Account account = new Account();

  /** The flows that cross it and have lately had requests. */
  final List<QuotaFlow> busy = new ArrayList<>();

  private final TokenBucket turns;
  private Brake brake = new Brake();
  private OverloadDetector overload = new OverloadDetector();
  private final DelayDetector delay = new DelayDetector();
  private boolean trusted;
  private double granted;
  private double costOfAllFlows;
  private double passed;
  private @Nullable Departure last;
  private double meanCost;
  private double meanGap;

  Quota(String target, Set<String> links, LoopClock clock) {
    this.target = target;
    this.links = links;
    name = String.join(", ", links) + " at " + target;
    turns = new TokenBucket(clock::nanos);
  }

  Brake brake() {
    return brake;
  }

  boolean encloses(Quota other) {
    return target.equals(other.target) && other.links.containsAll(links);
  }

  /** Follows the grants of the busy flows, as far as the API is known to allow. */
  void updatePace() {
    granted = 0;
    costOfAllFlows = 0;
    double stated = 0;
    boolean outermost = true;
    for (QuotaFlow flow : busy) {
      granted += flow.grant();
      costOfAllFlows += flow.cost();
      if (flow.quota() == this) {
        stated = Math.max(stated, flow.statedRate());
        outermost = flow.outermost() == this;
      }
    }
    trusted = stated > 0 && Double.isFinite(stated) && !brake.hasMeasured();
    turns.setRate(Math.min(Math.min(granted, ceiling()), stated > 0 ? stated : granted));
    double gap = cycleSeconds() / Math.max(1, busy.size());
    double slack = trusted ? 0.25 : gap < TIMER_SECONDS ? 2 * TIMER_SECONDS : STRICT_SECONDS;
    // An inner quota's requests must also wait for the outer one's turns.
    turns.setLimits(outermost ? slack : Math.max(slack, gap), 0);
  }

  /** A stated rate needs no slow start. */
  double ceiling() {
    return trusted ? Double.POSITIVE_INFINITY : brake.ceiling();
  }

  boolean isBraking() {
    return pace() >= ceiling();
  }

  double pace() {
    return turns.rate();
  }

  /** The share of their grants that the flows get. */
  double share() {
    return granted > 0 ? pace() / granted : 1;
  }

  /** How long it takes to send one request of each flow. */
  double cycleSeconds() {
    return pace() > 0 ? costOfAllFlows / pace() : 0;
  }

  double secondsToTurn() {
    return turns.nanosToNextTurn() / 1e9;
  }

  /** An early request is paid for by a budget's spare part, and takes no turn. */
  Departure send(double cost, double now, boolean waited, boolean early) {
    if (last != null && last.time() >= brake.heldUntil()) {
      meanGap += SMOOTHING * (now - last.time() - meanGap);
      meanCost += SMOOTHING * (last.cost() - meanCost);
    }
    double recent = meanGap > 0 ? Math.min(meanCost / meanGap, ceiling()) : pace();
    last =
        new Departure(now, cost, passed, waited && !early ? Math.min(pace(), 3 * recent) : recent);
    passed += cost;
    turns.spend(early ? 0 : cost);
    brake.sent(last, waited);
    return last;
  }

  void answered(Departure request, double now) {
    delay.answered(request, now, brake);
  }

  void served(Departure request, double now) {
    overload.served(request.pace());
    brake.served(request, now);
  }

  /** Whether it was the pace that made the server unavailable. */
  boolean isOverloadedBy(Departure request) {
    return overload.failed(request.pace());
  }

  void refused(Departure request, double now, double pause, boolean certain) {
    if (certain) {
      overload.refusedOutright();
    }
    brake.refused(request, now, pause, certain);
  }

  void didNotPass(Departure request) {
    passed -= request.cost();
    brake.didNotPass(request);
  }

  /** What was measured is in a unit that no longer counts. */
  void changeUnit() {
    double heldUntil = brake.heldUntil();
    brake = new Brake();
    brake.hold(heldUntil);
    overload = new OverloadDetector();
    last = null;
    meanGap = 0;
    meanCost = 0;
  }
}
