package org.headroom.proxy.internal.quota;

import org.headroom.api.quota.Budget;

/**
 * Follows one budget that an API states: its rate, and what is left of it.
 *
 * <p>The longest reset that was seen is at most the time in which the whole limit is renewed, be it
 * a fixed window, a sliding one or a bucket. So the limit over that time is never too low a rate,
 * and while it is too high, requests wait before the rest runs out.
 */
final class Allowance {
  /** How much of what remains may be spent at once, ahead of the grants. */
  private static final double BURST_SHARE = 0.1;

  /** After this many windows without such a long reset, the API may have changed. */
  private static final double MEMORY_WINDOWS = 10;

  /** How much lost time its turns may make up for. */
  static final double SLACK_SECONDS = 0.25;

  private record Statement(Budget budget, double sentAt, double answeredAt, long number) {
    double used() {
      return budget.limit() - budget.remaining();
    }

    double earliestReset() {
      return sentAt + budget.resetSeconds() - budget.roundingSeconds();
    }

    double latestReset() {
      return answeredAt + budget.resetSeconds();
    }
  }

  final String unit;
  private Statement latest;
  private Statement longest;

  /** The first since the last reset. */
  private Statement first;

  /** Whether it is renewed bit by bit, and not all at its reset. */
  private boolean trickles;

  private double size;
  private double rate = Double.POSITIVE_INFINITY;
  private double spent;
  private double spentAtLatest;
  private double spentAt;
  private double largestCost;
  private double spare;
  private double turnAt;
  private double heldUntil;
  private double retryAt = Double.POSITIVE_INFINITY;

  Allowance(Budget budget, double now) {
    unit = budget.unit();
    latest = new Statement(budget, now, now, -2);
    longest = latest;
    first = latest;
    spare = BURST_SHARE * budget.remaining();
    spentAt = now;
  }

  /** In its own unit a second. */
  double rate() {
    return rate;
  }

  /**
   * Takes in a statement, and returns what its request cost if that can be told, or else 0.
   *
   * @param number counts the requests of the account
   * @param spentWith what {@link #spend} returned for the request; NaN if it was not called
   */
  double observe(Budget budget, double sentAt, double now, long number, double spentWith) {
    if (number < latest.number()) {
      return 0;
    }
    double cost = number == latest.number() + 1 ? statedRest(sentAt) - budget.remaining() : 0;
    Statement next = new Statement(budget, sentAt, now, number);
    if (latest.number() < 0 || now >= first.earliestReset()) {
      first = next;
    } else if (next.earliestReset() > first.latestReset()
        && budget.resetSeconds() > first.budget().resetSeconds() + budget.roundingSeconds()) {
      trickles = true;
    }
    double longestReset = longest.budget().resetSeconds();
    if (budget.resetSeconds() >= longestReset
        || now - longest.answeredAt() > MEMORY_WINDOWS * Math.max(1, longestReset)) {
      longest = next;
    }
    latest = next;
    retryAt = Double.POSITIVE_INFINITY;
    size =
        Math.max(size, Math.max(budget.limit(), budget.remaining() + (budget.limit() > 0 ? 0 : 1)));
    spentAtLatest = Double.isNaN(spentWith) ? spent : spentWith;
    estimateRate(budget);
    return Double.isFinite(cost) ? Math.max(0, cost) : 0;
  }

  /** A request that did not have to wait shows that the time before it went unused. */
  double spend(double cost, double now, boolean waited, boolean early) {
    spare += waited || Double.isInfinite(rate) ? 0 : rate * (now - spentAt);
    spare -= early || !waited ? cost : 0;
    spare = Math.max(0, Math.min(spare, BURST_SHARE * Math.max(0, rest(now))));
    spentAt = now;
    turnAt = Math.max(now - SLACK_SECONDS, Math.min(turnAt, now)) + (early ? 0 : cost / rate);
    // All flows wait for the dearest request, or cheap ones would never leave enough for it.
    largestCost = Math.min(size, Math.max(cost, 0.99 * largestCost));
    spent += cost;
    return spent;
  }

  /** When the next request is due at its rate. */
  double turnAt() {
    return turnAt;
  }

  boolean hasSpare(double cost) {
    return spare >= cost;
  }

  void dropSpare() {
    spare = 0;
  }

  /** A refusal that names a pause says more exactly than the reset when there is room again. */
  void retryAfter(double seconds, double now) {
    retryAt = seconds > 0 ? now + seconds : Double.POSITIVE_INFINITY;
    heldUntil = rest(now) < Math.max(1, largestCost) ? now + seconds : heldUntil;
  }

  /** When enough is left for a request. */
  double availableAt(double now) {
    double lack = Math.max(1, largestCost) - rest(now);
    double enoughAt = Math.min(latest.latestReset(), trickles ? now + lack / rate : retryAt);
    return Math.max(heldUntil, lack <= 1e-6 ? 0 : enoughAt);
  }

  private double rest(double now) {
    return statedRest(now - (latest.answeredAt() - latest.sentAt()))
        - (now < latest.latestReset() ? spent - spentAtLatest : 0);
  }

  private double statedRest(double now) {
    double gained = trickles ? rate * (now - latest.sentAt()) : 0;
    return now >= latest.sentAt() + latest.budget().resetSeconds()
        ? size
        : Math.min(size, latest.budget().remaining() + gained);
  }

  private void estimateRate(Budget budget) {
    double window = budget.windowSeconds() > 0 ? budget.windowSeconds() : least(longest.budget());
    if (window == 0) {
      return;
    }
    double whole = size / window;
    if (trickles) {
      // A bucket's reset is the time in which it gains what was used.
      boolean measurable = budget.windowSeconds() == 0 && longest.used() > 0;
      rate = measurable ? Math.min(whole, longest.used() / window) : whole;
    } else if (least(budget) > window / 10) {
      // What a burst or someone else has used is made up for over the rest of the window.
      rate = Math.min(whole, Math.max(whole / 20, (budget.remaining() + 1) / least(budget)));
    } else {
      rate = Math.min(rate, whole);
    }
  }

  private static double least(Budget budget) {
    return Math.max(budget.resetSeconds() / 2, budget.resetSeconds() - budget.roundingSeconds());
  }
}
