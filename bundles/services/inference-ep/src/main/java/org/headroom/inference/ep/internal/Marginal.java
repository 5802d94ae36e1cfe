package org.headroom.inference.ep.internal;

import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;

/**
 * One link's belief (the paper's q): a normal over the log capacity less a fixed centre, in natural
 * parameters, so that sites are multiplied in and out by adding and subtracting.
 *
 * <p>A start that is not lognormal stays as a factor of its own, with a site like any other. The
 * belief that is handed out is then that factor times the rounds' sites, and keeps to its bounds.
 */
final class Marginal {
  private static final double LEAST_VARIANCE = 1e-12;

  /** How far a mean may stray, in sds of the prior. Cutting off a normal moves it 0.8 at most. */
  private static final double REACH_UP = 1.5;

  private static final double REACH_DOWN = 6;

  /** The same in log capacity, for a load that lies lower still. */
  private static final double REACH_BELOW_LOAD = 3;

  final Belief start;
  final double centre;

  /** One over the variance. */
  double precision;

  /** The mean times the precision. */
  double shift;

  /** The site that stands in for the start. */
  double startPrecision;

  double startShift;

  /** The highest mean that the start or any clear round supports. */
  double supportedMean;

  private final double leastPrecision;
  private final double mostPrecision;
  private final double lowestMean;
  private final double widestStart;

  Marginal(Belief prior, Belief start) {
    this.start = start;
    LogNormal first = prior.toLogNormal();
    LogNormal now = start.toLogNormal();
    centre = now.mu();
    precision = 1 / (now.sigma() * now.sigma());
    startPrecision = precision;
    // Doubt about which link congested rightly widens a belief, but only so far.
    double sd = Math.max(first.sigma(), now.sigma());
    leastPrecision = 1 / (sd * sd + Math.min(15 * sd * sd, 1));
    mostPrecision = Math.max(1 / LEAST_VARIANCE, 2 * precision);
    lowestMean = first.mu() - centre - REACH_DOWN * sd;
    supportedMean = Math.max(0, first.mu() - centre);
    widestStart = sd;
  }

  /** Whether a cavity of this precision is narrow enough to be trusted. */
  boolean allows(double cavityPrecision) {
    return cavityPrecision >= leastPrecision;
  }

  double boundPrecision(double wanted) {
    return wanted < leastPrecision
        ? leastPrecision
        : wanted > mostPrecision ? mostPrecision : wanted;
  }

  /** Notes that a clear round supports a log capacity up to this, and no more. */
  void support(double logCapacity) {
    if (logCapacity - centre > supportedMean) {
      supportedMean = logCapacity - centre;
    }
  }

  /**
   * Keeps a mean where the exact posterior could be. Signals only ever lower it, and towards their
   * load; but the site for a doubtful one curves upwards far from there, and could carry it off.
   */
  double boundMean(double wanted, double logLoad) {
    double high = supportedMean + REACH_UP * widestStart;
    double low = logLoad - centre - REACH_BELOW_LOAD;
    if (wanted <= high && (wanted >= low || wanted >= lowestMean)) {
      return wanted;
    }
    double now = shift / precision;
    return wanted > high
        ? Math.min(wanted, Math.max(high, now))
        : Math.max(wanted, Math.min(Math.min(lowestMean, low), now));
  }

  /** How far another normal is from this one, in sds and in shares of the precision. */
  double distance(double mean, double otherPrecision) {
    return (Math.abs(mean * precision - shift) * Math.sqrt(precision)
            + Math.abs(otherPrecision - precision))
        / precision;
  }

  /** Updates the site of a start that is not lognormal, and returns the distance it asked for. */
  double refit(double damping) {
    if (start instanceof LogNormal) {
      return 0;
    }
    LogNormal tilted = belief().toLogNormal();
    double wanted = boundPrecision(1 / (tilted.sigma() * tilted.sigma()));
    double mean = tilted.mu() - centre;
    double change = distance(mean, wanted);
    double morePrecision = (1 - damping) * (wanted - precision);
    double moreShift = (1 - damping) * (wanted * mean - shift);
    startPrecision += morePrecision;
    startShift += moreShift;
    precision += morePrecision;
    shift += moreShift;
    return change;
  }

  Belief belief() {
    if (precision == startPrecision && shift == startShift) {
      return start;
    }
    return start instanceof Histogram shape
        ? new HistogramReweighting(shape, centre, precision - startPrecision, shift - startShift)
            .histogram()
        : new LogNormal(centre + shift / precision, Math.sqrt(1 / precision));
  }
}
