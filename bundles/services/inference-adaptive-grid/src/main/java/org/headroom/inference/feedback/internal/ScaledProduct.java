package org.headroom.inference.feedback.internal;

/** A product of many likelihood ratios, which takes a logarithm only when it would overflow. */
final class ScaledProduct {
  private static final double HUGE = 1e100;

  private double value = 1;
  private double logRest;

  void reset() {
    value = 1;
    logRest = 0;
  }

  /** The factor must lie within 1e±200. */
  void times(double factor) {
    value *= factor;
    if (value > HUGE || value < 1 / HUGE) {
      logRest += Math.log(value);
      value = 1;
    }
  }

  /** The product, held within 1e±100. */
  double get() {
    return logRest == 0
        ? value
        : Math.max(1 / HUGE, Math.min(HUGE, Math.exp(logRest + Math.log(value))));
  }
}
