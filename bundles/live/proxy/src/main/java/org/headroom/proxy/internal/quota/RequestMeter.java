package org.headroom.proxy.internal.quota;

import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.client.Meter.Reading;

/**
 * Makes a flow's report for a round. It makes none while the round's rate would mislead: in a pause
 * or an outage, during a burst, or at a rate that has not yet lasted long enough to mean anything.
 */
final class RequestMeter {
  /** A count matches a pace if it is off by at most so many requests, and this share. */
  private static final double REQUESTS_OFF = 1.5;

  private static final double SHARE_OFF = 0.04;

  /** Where requests are rarer than rounds, a report waits for the next one, but only so long. */
  private static final double LONGEST_SILENCE = 300;

  private final QuotaFlow flow;
  private double beganAt;
  private double reportedAt = Double.NEGATIVE_INFINITY;
  private double pausedUntil;
  private double sent;
  private double refused;
  private double lost;
  private double served;
  private long refusals;
  private boolean allWaited;
  private boolean burst;
  private boolean failing;
  private boolean fellShort;
  private boolean settled;
  private double demand = Double.POSITIVE_INFINITY;

  RequestMeter(QuotaFlow flow) {
    this.flow = flow;
  }

  void begin(double now) {
    beganAt = now;
    sent = 0;
    refused = 0;
    lost = 0;
    allWaited = true;
    burst = false;
  }

  void sent(double cost, boolean waited, boolean early) {
    sent += cost;
    allWaited &= waited;
    burst |= early;
  }

  void ended(Outcome outcome, double cost) {
    failing = outcome == Outcome.FAILED;
    served += failing || outcome == Outcome.THROTTLED ? 0 : cost;
  }

  double served() {
    return served;
  }

  void refused(double cost) {
    refused += cost;
    refusals++;
  }

  long refusals() {
    return refusals;
  }

  /** A request never reached the API, or got no answer from it. */
  void lost(double cost) {
    lost += cost;
    failing = true;
  }

  void pausedUntil(double time) {
    pausedUntil = Math.max(time, Math.min(pausedUntil, flow.scheduler.clock.seconds()));
  }

  /** Whether its grant is what it gets when it wants more, and the quota has been measured. */
  boolean isSettled() {
    return settled;
  }

  /** What it used in its last round, if it had no more to send; else infinite. */
  double demand() {
    return demand;
  }

  Reading read(double now) {
    boolean backlogged = allWaited && flow.wantsMore(now);
    double seconds = Math.max(1e-3, now - beganAt);
    double rate = Math.max(0, sent - lost) / seconds;
    double pace = flow.pace();
    demand = backlogged ? Double.POSITIVE_INFINITY : demand;
    if (misleads(now, backlogged) || isUnsteady(now, backlogged)) {
      return Reading.NONE;
    }
    demand = backlogged ? demand : rate + flow.cost() / seconds;
    // A round holds few requests, or none, so a steady 4 a second would count as 3.6 or 4.5.
    double off = REQUESTS_OFF * flow.cost() / seconds + SHARE_OFF * pace;
    rate = backlogged && lost == 0 && Math.abs(rate - pace) <= off ? pace : rate;
    // A flow that only a busy machine kept from its grant must not pass for one that the API held.
    boolean braking = backlogged && flow.quotas().stream().anyMatch(Quota::isBraking);
    boolean fellShortBefore = fellShort;
    fellShort = backlogged && rate < pace;
    if (fellShort && (braking || !fellShortBefore)) {
      return Reading.NONE;
    }
    // Which flow a lone refusal hits is chance, and must not pass for a limit of its own.
    double refusedRate = Math.max(0, refused - flow.cost()) / seconds;
    return report(rate, refusedRate, backlogged && !fellShort, braking, now);
  }

  private Reading report(
      double rate, double refusedRate, boolean backlogged, boolean congested, double now) {
    Brake brake = flow.quota().brake();
    double limit = flow.quota().statedRate();
    boolean stated = Double.isFinite(limit) && !brake.contradicts(limit);
    reportedAt = now;
    settled = backlogged && (stated || brake.hasMeasured());
    Reading reading =
        new Reading(Math.max(0, rate - refusedRate), congested)
            .withSent(rate)
            .withBacklogged(backlogged)
            .withCertain(congested);
    if (stated) {
      return reading.withLimit(limit);
    }
    // The flows of inner quotas leave it to this one to tell, which has no shortfall to show.
    boolean mustTell = !backlogged && flow.quota().brakesInnerFlows() && !brake.isSearching(now);
    return mustTell ? reading.withLimit(brake.ceiling()) : reading;
  }

  private boolean isUnsteady(double now, boolean backlogged) {
    for (Quota quota : flow.quotas()) {
      Brake brake = quota.brake();
      if (brake.hasStoppedSince(beganAt)
          || (backlogged
              && quota.isBraking()
              && (brake.isSearching(now) || isReportedByOthers(quota)))) {
        return true;
      }
    }
    return false;
  }

  /** A shortfall at an outer quota would also be blamed on the inner one, which is not full. */
  private boolean isReportedByOthers(Quota outer) {
    return outer.hasOwnFlows() && outer.share() < flow.quota().share();
  }

  private boolean misleads(double now, boolean backlogged) {
    // A grant far below what the API allows must be able to grow without waiting for a request.
    Quota quota = flow.quota();
    boolean noNews =
        backlogged
            && flow.account().sentAt() < reportedAt
            && now < reportedAt + LONGEST_SILENCE
            && 2 * quota.pace() >= Math.min(quota.ceiling(), quota.statedRate());
    return noNews || burst || failing || lost > sent / 4 || pausedUntil > beganAt;
  }
}
