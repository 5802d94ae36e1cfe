package org.headroom.api;

/**
 * A belief under which the logarithm of the capacity is normal.
 *
 * @param mu the mean of the logarithm
 * @param sigma its standard deviation
 */
public record LogNormal(double mu, double sigma) implements Belief {
  public LogNormal {
    if (!(Double.isFinite(mu) && sigma > 0 && Double.isFinite(sigma))) {
      throw new BadInputException(
          "a lognormal needs a finite mu and a sigma above 0, not " + mu + " and " + sigma);
    }
  }

  /** The lognormal with this mean and standard deviation of the capacity itself. */
  public static LogNormal of(Estimate estimate) {
    double spread = estimate.sd() / estimate.mean();
    double variance = Math.log1p(spread * spread);
    return new LogNormal(Math.log(estimate.mean()) - variance / 2, Math.sqrt(variance));
  }

  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double sd() {
    return mean() * Math.sqrt(Math.expm1(sigma * sigma));
  }

  @Override
  public double cdf(double capacity) {
    return capacity <= 0 ? 0 : Normal.cdf((Math.log(capacity) - mu) / sigma);
  }

  @Override
  public double quantile(double probability) {
    return Math.exp(mu + sigma * Normal.quantile(probability));
  }

  @Override
  public LogNormal toLogNormal() {
    return this;
  }
}
