package org.headroom.proxy.internal.quota;

import java.util.ArrayList;
import java.util.HashSet;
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

  /** How many of an inner quota's refusals it may take for its own in a row. */
  private static final int MOST_GUESSES = 4;

  final String name;
  final String target;
  final Set<String> links;
  final Account account = new Account();

  final EndpointQuotas endpoints = new EndpointQuotas(this);

  /** The lanes that cross it and have lately had requests, in the order of their flows. */
  final List<Lane> busy = new ArrayList<>();

  private final LoopClock clock;

  private final TokenBucket turns;
  private Brake brake = new Brake();
  private OverloadDetector overload = new OverloadDetector();
  private final DelayDetector delay = new DelayDetector();
  private final Set<Lane.Limits> limits = new HashSet<>();
  private double stated = Double.POSITIVE_INFINITY;

  /** Follows the brake's measurements, as far as their refusals were surely its own. */
  private double fullRate = Double.NaN;

  private double lastMeasured;
  private double blame;
  private int guesses;
  private boolean trusted;
  private double share = 1;
  private double costOfAllFlows;
  private double passed;
  private @Nullable Departure last;
  private double meanCost;
  private double meanGap;

  Quota(String target, Set<String> links, LoopClock clock) {
    this(String.join(", ", links) + " at " + target, target, links, clock);
  }

  private Quota(String name, String target, Set<String> links, LoopClock clock) {
    this.name = name;
    this.target = target;
    this.links = links;
    this.clock = clock;
    turns = new TokenBucket(clock::nanos);
  }

  /** A new quota for some of its endpoints. */
  Quota part(String scope) {
    return new Quota(PauseLog.name(name, scope), target, links, clock);
  }

  Brake brake() {
    return brake;
  }

  boolean encloses(Quota other) {
    return target.equals(other.target) && other.links.containsAll(links);
  }

  /** Follows the grants of the busy flows, as far as the API is known to allow. */
  void updatePace() {
    double granted = 0;
    costOfAllFlows = 0;
    limits.clear();
    QuotaFlow flow = null;
    for (Lane lane : busy) {
      granted += lane.flow == flow ? 0 : lane.flow.grant();
      flow = lane.flow;
      costOfAllFlows += flow.cost();
      if (flow.quota() == this) {
        limits.add(lane.limits);
      }
    }
    if (flow == null) {
      return;
    }
    stated = limits.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (Lane.Limits limit : limits) {
      stated += limit.statedRate();
    }
    trusted = Double.isFinite(stated) && !brake.hasMeasured();
    turns.setRate(Math.min(Math.min(granted, ceiling()), stated));
    share = granted > 0 ? fill(pace() / granted) : 1;
    double gap = cycleSeconds() / busy.size();
    double slack =
        trusted
            ? Allowance.SLACK_SECONDS
            : gap < TIMER_SECONDS ? 2 * TIMER_SECONDS : STRICT_SECONDS;
    // An inner quota's requests must also wait for the outer one's turns.
    double outerWait =
        flow.outermost() == this ? 0 : Math.min(gap, flow.outermost().cycleSeconds());
    turns.setLimits(Math.max(slack, outerWait), 0);
  }

  /**
   * Raises an even share, as flows that want less, or that an inner quota holds lower, leave the
   * rest to the others.
   */
  private double fill(double even) {
    double held = 0;
    double free = 0;
    QuotaFlow last = null;
    for (Lane lane : busy) {
      QuotaFlow flow = lane.flow;
      double inner = flow.quota().links.size() > links.size() ? flow.quota().share : 1;
      double own = Math.min(inner, flow.meter.demand() / flow.grant());
      held += flow != last && own < even ? own * flow.grant() : 0;
      free += flow != last && own >= even ? flow.grant() : 0;
      last = flow;
    }
    return held == 0 ? even : Math.min(1, (pace() - held) / free);
  }

  /** The sum of its endpoints' budgets; infinite if any has none. */
  double statedRate() {
    return stated;
  }

  boolean hasOwnFlows() {
    return !limits.isEmpty();
  }

  boolean hasSeveralLimits() {
    return limits.size() > 1;
  }

  /** A stated rate needs no slow start. */
  double ceiling() {
    return trusted ? Double.POSITIVE_INFINITY : brake.ceiling();
  }

  boolean isBraking() {
    return pace() >= ceiling() && share < 1;
  }

  boolean brakesInnerFlows() {
    return pace() >= ceiling() && busy.stream().anyMatch(lane -> lane.flow.quota() != this);
  }

  double pace() {
    return turns.rate();
  }

  /** The share of their grants that the flows get. */
  double share() {
    return share;
  }

  /** How long it takes to send one request of each flow. */
  double cycleSeconds() {
    return pace() > 0 ? costOfAllFlows / pace() : 0;
  }

  double secondsToTurn() {
    return turns.nanosToNextTurn() / 1e9;
  }

  /** An early request is paid for by a budget's spare part, and takes no turn. */
  Departure send(Lane lane, double now, boolean waited, boolean early) {
    double cost = lane.flow.cost();

    if (last != null && last.time() >= brake.heldUntil()) {
      meanGap += SMOOTHING * (now - last.time() - meanGap);
      meanCost += SMOOTHING * (last.cost() - meanCost);
    }
    // Other quotas may hold some of its flows to a smaller share of their grants.
    double allowed =
        busy.stream().map(one -> one.flow).distinct().mapToDouble(QuotaFlow::pace).sum();
    double due = allowed > 0 ? Math.min(pace(), allowed) : pace();
    double recent = meanGap > 0 ? Math.min(meanCost / meanGap, ceiling()) : pace();
    last = new Departure(now, cost, passed, waited && !early ? Math.min(due, 3 * recent) : recent);
    passed += cost;
    turns.spend(early ? 0 : cost);
    brake.sent(last, waited, lane.limits.own() == null || lane.limits.own() == this);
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

  /** A request's pace as a share of the rate at which it is known to be full, or else NaN. */
  double load(Departure request) {
    double measured = brake.measuredRate();
    if (measured != lastMeasured) {
      fullRate = Double.isNaN(fullRate) ? measured : fullRate + blame * (measured - fullRate);
      lastMeasured = measured;
    }
    return request.pace() / fullRate;
  }

  /** Takes the blame for a refusal, with how sure that is, from 0 to 1. */
  void blamed(double sureness) {
    blame = sureness;
    guesses = sureness == 1 ? 0 : guesses + 1;
  }

  /** If it were full, the flows that cross no other quota would have been refused by now. */
  boolean isInDoubt(Departure request) {
    return guesses >= MOST_GUESSES && load(request) <= 1;
  }

  void didNotPass(Departure request) {
    passed -= request.cost();
    brake.didNotPass(request);
  }

  /** What was measured is in a unit that no longer counts. */
  void changeUnit() {
    double heldUntil = brake.heldUntil();
    brake = new Brake();
    brake.hold(heldUntil, clock.seconds());
    overload = new OverloadDetector();
    last = null;
    meanGap = 0;
    meanCost = 0;
  }
}
