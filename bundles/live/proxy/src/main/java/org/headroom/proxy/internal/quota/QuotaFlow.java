package org.headroom.proxy.internal.quota;

import static java.time.temporal.ChronoUnit.SECONDS;

import io.netty.handler.codec.http.HttpRequest;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.quota.Budget;
import org.headroom.client.Flow;
import org.headroom.client.pacing.TokenBucket;
import org.headroom.proxy.internal.pacing.Limiter;
import org.headroom.proxy.internal.pacing.RequestGate;

/**
 * A flow of requests. Its own token bucket keeps it to its grant, and its quotas space the requests
 * of all their flows. Where a quota allows less than was granted, start-time fair queueing splits
 * that in proportion to the grants.
 */
public final class QuotaFlow implements Limiter, RequestGate {
  /** So many of its latest calls show which endpoints it uses. */
  private static final int RECENT_CALLS = 64;

  /** How much time it may make up for, beyond the other flows' turns. */
  private static final double SLACK_SECONDS = 0.02;

  final QuotaScheduler scheduler;
  final URI target;
  final Costs costs = new Costs();
  final RequestMeter meter = new RequestMeter(this);
  private final TokenBucket bucket;
  private final Map<Lane.Limits, Lane> lanes = new LinkedHashMap<>();

  /** The budgets that its latest answer in each scope named. */
  private final Map<String, List<Allowance>> named = new Recent<>();

  private final Deque<ApiPath> recent = new ArrayDeque<>();
  private final FairShare share = new FairShare();
  private List<Quota> quotas = List.of();
  private String refusal = "";
  private double max;
  private double sentAt = Double.NEGATIVE_INFINITY;
  private int waiting;
  private double waitingSince;
  private double heldSeconds;

  public QuotaFlow(QuotaScheduler scheduler, URI target) {
    this.scheduler = scheduler;
    this.target = target;
    bucket = new TokenBucket(scheduler.clock::nanos);
  }

  /**
   * Called before the first request, and after each edit.
   *
   * @param refusal a status or a text that marks a response as throttled; empty if there is none
   */
  public void describe(Flow flow, String refusal) {
    this.refusal = refusal;
    max = flow.max();
    quotas = scheduler.enclosing(scheduler.quota(target, flow.route()));
    scheduler.regroup();
  }

  @Override
  public Ticket admit(HttpRequest request, Caller caller) {
    double now = scheduler.clock.seconds();
    ApiPath endpoint = ApiPath.of(request, target.getRawPath());
    Lane lane = laneOf(endpoint);
    ApiCall call = new ApiCall(this, endpoint, caller, lane.expectsClients(now));
    waitingSince = waiting++ == 0 ? now : waitingSince;
    lane.add(call);
    scheduler.addBusy(lane);
    scheduler.wake(0);
    return call;
  }

  @Override
  public double minimumRate() {
    return 1.0 / 86_400;
  }

  @Override
  public void setRate(double rate) {
    bucket.setRate(rate);
    scheduler.regroup();
    scheduler.wake(0);
  }

  @Override
  public double heldSeconds() {
    return heldSeconds;
  }

  @Override
  public void begin() {
    meter.begin(scheduler.clock.seconds());
  }

  @Override
  public Reading read() {
    quotas.forEach(Quota::updatePace);
    prepare(scheduler.clock.seconds());
    return meter.read(scheduler.clock.seconds());
  }

  /** How many requests wait for their turn. Like all else, it is read on the event loop. */
  @Override
  public int waiting() {
    return waiting;
  }

  /** That of its rates. */
  public String unit() {
    String unit = quotas.isEmpty() ? Budget.REQUESTS : account().unit();
    return (Costs.scale(unit) == 1 ? unit : "thousand " + unit) + "/s";
  }

  /** What the API has accepted since the start, in the unit of the rates times seconds. */
  public double served() {
    return meter.served();
  }

  /** How many requests the API has refused since the start. */
  public long refused() {
    return meter.refusals();
  }

  /** Empty unless the API has stopped its requests for more than a second. */
  public Optional<Instant> pausedUntil() {
    double now = scheduler.clock.seconds();
    double left = Math.max(heldUntil(), stoppedUntil(now)) - now;
    return left > 1
        ? Optional.of(scheduler.clock.instant().plusSeconds((long) left + 1).truncatedTo(SECONDS))
        : Optional.empty();
  }

  double grant() {
    return bucket.rate();
  }

  String refusal() {
    return refusal;
  }

  List<Quota> findQuotas() {
    quotas = scheduler.enclosing(quota());
    return quotas;
  }

  List<Quota> quotas() {
    return quotas;
  }

  Quota quota() {
    return quotas.get(quotas.size() - 1);
  }

  Quota outermost() {
    return quotas.get(0);
  }

  Account account() {
    return outermost().account;
  }

  /** Its lanes that have lately had requests, or else the last one. */
  Collection<Lane> lanes(double now) {
    Lane last = lanes.values().stream().max(Comparator.comparing(Lane::sentAt)).orElse(null);
    boolean anyBusy = lanes.values().stream().anyMatch(lane -> lane.isBusy(now));
    lanes.values().removeIf(lane -> !lane.isBusy(now) && (anyBusy || lane != last));
    return lanes.values();
  }

  List<ApiPath> recentCalls() {
    return List.copyOf(recent);
  }

  /** An answer of the endpoint has named these budgets. */
  void name(ApiPath endpoint, List<Allowance> stated) {
    boolean news = !stated.equals(limitsOf(endpoint).stated());
    for (String scope : endpoint.scopes()) {
      named.put(scope, stated);
      account().named.put(scope, stated);
    }
    if (news) {
      scheduler.resort();
    }
  }

  /** Moves the waiting requests to the lanes in which they now belong. */
  void resort() {
    for (Lane lane : List.copyOf(lanes.values())) {
      for (ApiCall call : List.copyOf(lane.waiting)) {
        lane.waiting.remove(call);
        laneOf(call.endpoint).add(call);
      }
    }
    List<Lane.Limits> used = recent.stream().map(this::limitsOf).toList();
    lanes.values().removeIf(lane -> lane.waiting.isEmpty() && !used.contains(lane.limits));
    recent.stream().skip(Math.max(0, recent.size() - 1)).forEach(this::laneOf);
  }

  double meanCost(String unit) {
    return costs.mean(unit, account().costs.mean(unit, 1));
  }

  /** Of its next request, in the unit of the rates. */
  double cost() {
    return meanCost(account().unit()) / Costs.scale(account().unit());
  }

  /** The rate that it gets if it wants all it can. */
  double pace() {
    return grant() * quotas.stream().mapToDouble(Quota::share).reduce(1, Math::min);
  }

  boolean wantsMore(double now) {
    return lanes.values().stream().anyMatch(lane -> lane.wantsMore(now));
  }

  double startTag() {
    return share.nextTag(account().virtualTime(), grant());
  }

  /** Called before its lanes are asked for their turns. */
  void prepare(double now) {
    scheduler.pauses.note(quota().name, "", heldUntil() - now);
    meter.pausedUntil(stoppedUntil(now));
    // It may save up for as long as the other flows' turns can keep it waiting.
    bucket.setLimits(SLACK_SECONDS + 2 * outermost().cycleSeconds(), 0);
  }

  /** Returns the request's number in the account. */
  long sent(ApiCall call, double now, boolean waited, boolean early) {
    share.sent(startTag(), cost());
    sentAt = now;
    bucket.spend(early ? 0 : cost());
    meter.sent(cost(), waited, early);
    recent.add(call.endpoint);
    if (recent.size() > RECENT_CALLS) {
      recent.remove();
    }
    return account().sent(share.lastTag(), now);
  }

  void remove(ApiCall call) {
    for (Lane lane : lanes.values()) {
      if (lane.waiting.remove(call) && --waiting == 0) {
        heldSeconds += scheduler.clock.seconds() - waitingSince;
      }
    }
  }

  /** Until when a refusal has stopped its route. */
  double heldUntil() {
    return quotas.stream().mapToDouble(quota -> quota.brake().heldUntil()).reduce(0, Math::max);
  }

  double secondsToTurn() {
    double own = bucket.nanosToNextTurn() / 1e9;
    return quotas.stream().mapToDouble(Quota::secondsToTurn).reduce(own, Math::max);
  }

  double secondsToMax(double now) {
    return sentAt + 1 / max - now;
  }

  /** Until when their own limits stop all of its lanes. */
  private double stoppedUntil(double now) {
    double until = lanes.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (Lane lane : lanes.values()) {
      until = Math.min(until, lane.pausedUntil(now));
    }
    return until;
  }

  private Lane.Limits limitsOf(ApiPath endpoint) {
    List<Allowance> stated = endpoint.find(named);
    stated = stated == null ? endpoint.find(account().named) : stated;
    return new Lane.Limits(
        account(),
        quota(),
        quota().endpoints.of(endpoint),
        Objects.requireNonNullElse(stated, List.of()));
  }

  private Lane laneOf(ApiPath endpoint) {
    return lanes.computeIfAbsent(limitsOf(endpoint), limits -> new Lane(this, limits));
  }
}
