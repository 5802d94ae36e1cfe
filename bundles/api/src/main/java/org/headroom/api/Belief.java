package org.headroom.api;

/**
 * What is believed about one link's capacity (the paper's q(b)).
 *
 * <p>The two forms are closed so that a belief can be stored, and can outlive the plugin that made
 * it. Any other distribution fits in a {@link Histogram}.
 */
public sealed interface Belief permits LogNormal, Histogram {
  double mean();

  double sd();

  /** The probability that the capacity is at most this. */
  double cdf(double capacity);

  /** The capacity below which this share of the belief lies. */
  double quantile(double probability);

  /** The lognormal with the same mean and variance of the capacity's logarithm. */
  LogNormal toLogNormal();
}
