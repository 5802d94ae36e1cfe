package org.headroom.api;

import java.util.function.DoubleUnaryOperator;

/**
 * The probability that a link congests (the paper's z = 1), by utilisation: load over capacity.
 *
 * <p>It is a table of a congestion model's log-odds, linear between knots and beyond the last, so
 * it is exact for a sigmoid and holds none of the model's code.
 */
public final class CongestionCurve {
  private static final int KNOTS_PER_UNIT = 1024;
  private static final int LAST_KNOT = 4 * KNOTS_PER_UNIT;
  private static final double CERTAIN = 1e9;
  private static final double[] KNOTS =
      Values.tabulate(LAST_KNOT + 1, knot -> (double) knot / KNOTS_PER_UNIT).toArray();

  private final double[] logOdds;
  private final Risk risk;

  private CongestionCurve(double[] logOdds) {
    this.logOdds = logOdds;
    this.risk = new Risk(this);
  }

  /** Tabulates log-odds that never fall, and that cross zero at a utilisation below 4. */
  public static CongestionCurve of(DoubleUnaryOperator logOddsAtUtilisation) {
    double[] table = new double[LAST_KNOT + 1];
    for (int knot = 0; knot <= LAST_KNOT; knot++) {
      double utilisation = KNOTS[knot];
      double value = logOddsAtUtilisation.applyAsDouble(utilisation);
      if (Double.isNaN(value)) {
        throw new BadInputException(
            "the log-odds of congestion are NaN at utilisation %s; return a number or an infinity for each utilisation from 0 to 4"
                .formatted(utilisation));
      }
      table[knot] = Math.max(-CERTAIN, Math.min(CERTAIN, value));
      if (!(table[knot] >= table[Math.max(0, knot - 1)])) {
        throw new BadInputException(
            "the log-odds of congestion are %s at utilisation %s; they must never fall"
                .formatted(value, utilisation));
      }
    }
    if (!(table[0] < 0 && table[LAST_KNOT] > 0)) {
      throw new BadInputException(
          "the probability of congestion must pass 1/2 at a utilisation between 0 and 4");
    }
    return new CongestionCurve(table);
  }

  public double logOdds(double utilisation) {
    double position = utilisation * KNOTS_PER_UNIT;
    int knot = Math.max(0, Math.min(LAST_KNOT - 1, (int) position));
    double rise = logOdds[knot + 1] - logOdds[knot];
    return rise == 0 ? logOdds[knot] : logOdds[knot] + rise * (position - knot);
  }

  public double probability(double utilisation) {
    return 1 / (1 + Math.exp(-logOdds(utilisation)));
  }

  /** The utilisation, from 0 to 4, at which congestion has this probability. */
  public double utilisationAt(double probability) {
    return Histogram.interpolate(logOdds, KNOTS, Math.log(probability / (1 - probability)));
  }

  /** The probability that this load congests a link whose capacity is only believed. */
  public double risk(Belief capacity, double load) {
    return load > 0 ? risk.of(capacity).applyAsDouble(load) : probability(0);
  }

  /** The load that has this risk, which must lie strictly between 0 and 1. */
  public double loadAt(Belief capacity, double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new BadInputException("the risk is " + probability + "; give one between 0 and 1");
    }
    return risk.load(capacity, probability);
  }
}
