package org.headroom.inference.feedback.internal;

import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * How congestion turns into signals. One family holds all kinds of feedback, so none is named.
 *
 * @param detection the probability that a flow on a congested route notices by itself
 * @param falseAlarm the probability that any flow signals without cause
 * @param delivery the probability that a congested link makes one of its flows, the witness, signal
 * @param optional the probability that it does without a witness if another flow has signalled
 */
record FeedbackRates(double detection, double falseAlarm, double delivery, double optional) {
  /** Short of 1, so that no single silent flow is proof. */
  static final double MOST_DETECTION = 0.99;

  /** The M step: each rate is its count, plus a prior's worth of imagined cases, within bounds. */
  static FeedbackRates of(ExpectedCounts counts) {
    return new FeedbackRates(
        clamp(share(counts, Count.DETECTED, Count.EXPOSED, 0.5, 1), 1e-6, MOST_DETECTION),
        clamp(share(counts, Count.FALSE_ALARMS, Count.SAFE, 0.001, 500), 1e-6, 0.2),
        clamp(share(counts, Count.DELIVERED, Count.CONGESTED, 0.9, 20), 0.3, 0.99),
        share(counts, Count.OPTIONAL_WITNESS, Count.SIGNALLED, 0.7, 10));
  }

  private static double share(
      ExpectedCounts counts, Count part, Count whole, double guess, double cases) {
    return (counts.get(part) + guess * cases) / (counts.get(whole) + cases);
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
