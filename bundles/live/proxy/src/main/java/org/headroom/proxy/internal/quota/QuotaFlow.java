package org.headroom.proxy.internal.quota;

import static java.time.temporal.ChronoUnit.SECONDS;

import io.netty.handler.codec.http.HttpRequest;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
  /** Even a burst that a budget allows is spaced, since another limit may go unmentioned. */
  private static final double BURST_GAP = 0.02;

  /** A flow counts for the spacing until it has been idle this long. */
  private static final double BUSY_SECONDS = 2;

  final QuotaScheduler scheduler;
  final URI target;
  final Costs costs = new Costs();
  final RequestMeter meter = new RequestMeter(this);
  private final TokenBucket bucket;
  private final Set<ApiCall> waiting = new LinkedHashSet<>();
  private List<Quota> quotas = List.of();
  private List<Allowance> allowances = List.of();
  private String refusal = "";
  private double max;
  private double lastTag;
  private double lastCost;
  private double sentAt = Double.NEGATIVE_INFINITY;

  /** Until when it is taken to want more, as its clients are on their way back. */
  private double wantsUntil = Double.NEGATIVE_INFINITY;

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
    ApiCall call = new ApiCall(this, caller, now < wantsUntil && waiting.isEmpty());
    waitingSince = waiting.isEmpty() ? now : waitingSince;
    waiting.add(call);
    scheduler.addBusy(this);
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
    return meter.read(scheduler.clock.seconds());
  }

  /** How many requests wait for their turn. Like all else, it is read on the event loop. */
  @Override
  public int waiting() {
    return waiting.size();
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
    double left = pausedUntil(now) - now;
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

  /** The budgets that its latest answers named. */
  List<Allowance> allowances() {
    return allowances;
  }

  void setAllowances(List<Allowance> named) {
    allowances = named;
  }

  /** Infinite if the API has stated none. */
  double statedRate() {
    return allowances.stream()
        .mapToDouble(account()::rateOf)
        .reduce(Double.POSITIVE_INFINITY, Math::min);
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
    return !waiting.isEmpty() || now < wantsUntil;
  }

  boolean isBusy(double now) {
    return wantsMore(now) || now < sentAt + BUSY_SECONDS;
  }

  double startTag() {
    return Math.max(account().virtualTime(), lastTag + lastCost / grant());
  }

  /** Infinite if no request waits. It first turns away those that would wait too long. */
  double secondsToSend(double now) {
    double pause = pausedUntil(now) - now;
    scheduler.pauses.note(quota().name, pause, scheduler.clock.instant());
    // It may save up for as long as the other flows' turns can keep it waiting.
    bucket.setLimits(BURST_GAP + 2 * outermost().cycleSeconds(), 0);
    double turn = secondsToTurn();
    boolean spare = hasSpare();
    if (spare) {
      turn = Math.min(turn, account().sentAt() + BURST_GAP - now);
    }
    double wait = Math.max(Math.max(0, pause), Math.max(turn, sentAt + 1 / max - now));
    // A grant that is still growing says nothing about how long a queue will take.
    boolean foreseeable = !spare && meter.isSettled();
    turnAwayLate(foreseeable ? wait : Math.max(0, pause), foreseeable ? cost() / pace() : 0, now);
    return waiting.isEmpty() ? Double.POSITIVE_INFINITY : wait;
  }

  void sendNext(double now) {
    ApiCall call = waiting.iterator().next();
    remove(call);
    boolean early = secondsToTurn() > 0;
    boolean waited = call.hasWaited(now);
    lastTag = startTag();
    lastCost = cost();
    sentAt = now;
    wantsUntil = waited && !early ? now + lastCost / pace() : now;
    bucket.spend(early ? 0 : lastCost);
    meter.sent(lastCost, waited, early);
    call.send(account().sent(lastTag, now), now, waited, early);
  }

  void remove(ApiCall call) {
    if (waiting.remove(call) && waiting.isEmpty()) {
      heldSeconds += scheduler.clock.seconds() - waitingSince;
    }
  }

  private double pausedUntil(double now) {
    double until = 0;
    for (Allowance stated : allowances) {
      until = Math.max(until, stated.availableAt(now));
    }
    for (Quota quota : quotas) {
      until = Math.max(until, quota.brake().heldUntil());
    }
    meter.pausedUntil(until);
    return until;
  }

  private double secondsToTurn() {
    return quotas.stream()
        .mapToDouble(Quota::secondsToTurn)
        .reduce(bucket.nanosToNextTurn() / 1e9, Math::max);
  }

  private boolean hasSpare() {
    return !allowances.isEmpty()
        && allowances.stream().allMatch(stated -> stated.hasSpare(meanCost(stated.unit)))
        && quotas.stream().noneMatch(quota -> quota.brake().contradicts(statedRate()));
  }

  private void turnAwayLate(double first, double each, double now) {
    QuotaScheduler.Queueing limits = scheduler.queueing;
    double patience = limits.patienceSeconds();
    double room =
        first > patience
            ? 0
            : Math.min(
                limits.mostWaiting(), 1 + Math.floor((patience - first) / Math.max(each, 1e-9)));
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
      remove(call);
      call.caller.turnAway(reason, retryAfter);
    }
  }
}
