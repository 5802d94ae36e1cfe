package org.headroom.prior.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Histogram;
import org.headroom.api.Values;
import org.headroom.api.service.Prior;

/**
 * Every capacity between two bounds is as likely as any other, and none outside them is possible.
 *
 * @param widen a factor on the estimate's sd
 * @param floor the least that the lower bound may be, as a share of the estimate's mean
 */
record UniformRange(double widen, double floor) implements Prior {
  private static final double LEAST_REACH = 1e-9;

  UniformRange {
    requireBetween("widen", widen, 0.01, 100);
    requireBetween("floor", floor, 1e-6, 0.99);
  }

  @Override
  public Belief belief(String link, Estimate estimate) {
    double mean = estimate.mean();
    // An even spread has the given sd when it reaches √3 of them to each side.
    double reach = Math.max(Math.sqrt(3) * widen * estimate.sd(), LEAST_REACH * mean);
    double low = Math.max(mean - reach, floor * mean);
    return Histogram.of(Values.of(low, mean + reach), Values.of(1));
  }
}
