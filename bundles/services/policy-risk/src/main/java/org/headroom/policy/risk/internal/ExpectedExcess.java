package org.headroom.policy.risk.internal;

import org.headroom.api.Belief;

/** How much a probe could find: the mean excess of a capacity over its median, as a share of it. */
final class ExpectedExcess {
  /** Slices of the upper half, each half as heavy as the last, since a jump hides in the tail. */
  private static final int SLICES = 12;

  private ExpectedExcess() {}

  static double of(Belief belief) {
    double median = belief.quantile(0.5);
    double sum = 0;
    double slice = 0.25;
    for (int i = 0; i < SLICES; i++, slice /= 2) {
      sum += slice * (belief.quantile(1 - 1.5 * slice) / median - 1);
    }
    return sum;
  }
}
