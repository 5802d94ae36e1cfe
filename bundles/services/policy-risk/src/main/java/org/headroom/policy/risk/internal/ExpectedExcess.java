package org.headroom.policy.risk.internal;

import java.util.function.DoubleUnaryOperator;
import org.headroom.api.Belief;

/** How much a probe could find: the mean excess of a capacity over its median, as a share of it. */
final class ExpectedExcess {
  /** Slices of the upper half, each half as heavy as the last, since a jump hides in the tail. */
  private static final int SLICES = 12;

  private ExpectedExcess() {}

  /** From 0 to 1, and a half where the excess equals the precision. */
  static double needToProbe(double excess, double precision) {
    return excess * excess / (excess * excess + precision * precision);
  }

  static double of(Belief belief) {
    return of(belief, 1, ratio -> ratio - 1);
  }

  /**
   * The same up to a quantile, with another measure of the excess at a ratio of capacity to median.
   */
  static double of(Belief belief, double top, DoubleUnaryOperator excess) {
    double median = belief.quantile(0.5);
    double sum = 0;
    double slice = 0.25;
    for (int i = 0; i < SLICES; i++, slice /= 2) {
      sum += slice * excess.applyAsDouble(belief.quantile(Math.min(top, 1 - 1.5 * slice)) / median);
    }
    return sum;
  }
}
