package org.headroom.inference.ep.internal;

import org.headroom.api.CongestionCurve;

/**
 * Integrates the congestion curve against a normal belief about the log capacity.
 *
 * <p>The trapezoid rule converges exponentially once its step is below the width of both, and on an
 * even lattice it needs no exponential at a node: the curve comes from a table, and the normal from
 * a recurrence. What the lattice cannot reach goes to {@link Panels}.
 */
final class Lattice {
  /** The table's knots, in log utilisation. Beyond its ends the curve is taken as level. */
  private static final double KNOT = 1.0 / 1024;

  private static final double LOWEST = -12;
  private static final double HIGHEST = 3;
  private static final int KNOTS = (int) ((HIGHEST - LOWEST) / KNOT) + 1;

  /** The longest steps, in sds and in log-odds. Each leaves an error near 1e-6 of the result. */
  private static final double SDS_PER_STEP = 0.8;

  private static final double LOG_ODDS_PER_STEP = 1.2;
  private static final double NEGLIGIBLE = 1e-8;
  private static final double LEAST_MASS = 1e-200;
  private static final double MOST_STEPS_PER_SD = 400;

  private final CongestionCurve curve;
  private final Panels panels;
  private final double midpoint;
  private final double longestStep;
  private final double[] congested = new double[KNOTS];
  private final double[] clear = new double[KNOTS];

  Lattice(CongestionCurve curve) {
    this.curve = curve;
    panels = new Panels(curve);
    midpoint = Math.log(curve.utilisationAt(0.5));
    double steepest = 0;
    double before = curve.logOdds(Math.exp(LOWEST));
    for (int knot = 0; knot < KNOTS; knot++) {
      double logOdds = curve.logOdds(Math.exp(LOWEST + knot * KNOT));
      double odds = Math.exp(logOdds);
      congested[knot] = 1 / (1 + 1 / odds);
      clear[knot] = 1 / (1 + odds);
      if (logOdds > -5 && before < 5) {
        steepest = Math.max(steepest, (logOdds - before) / KNOT);
      }
      before = logOdds;
    }
    longestStep = Math.min(0.05, LOG_ODDS_PER_STEP / steepest);
  }

  /** Splits a cavity under which the log utilisation has this mean and sd. */
  void split(double mean, double sd, Cavity cavity) {
    boolean congestion = mean < midpoint;
    double step = SDS_PER_STEP * sd < longestStep ? SDS_PER_STEP * sd : longestStep;
    boolean inReach = mean > LOWEST && mean < HIGHEST && sd < MOST_STEPS_PER_SD * step;
    if (!(inReach && walk(congestion, mean, sd, step, cavity))) {
      panels.split(congestion, mean, sd, cavity);
    }
  }

  /** Sums outwards from the mean, to each side until the rest is negligible. */
  private boolean walk(boolean congestion, double mean, double sd, double longest, Cavity cavity) {
    // A step shorter than a knot has no table, but then few nodes are needed.
    int stride = (int) (longest / KNOT);
    int origin = (int) ((mean - LOWEST) / KNOT + 0.5);
    double start = stride > 0 ? LOWEST + origin * KNOT - mean : 0;
    double step = stride > 0 ? stride * KNOT : longest;
    double[] table = congestion ? congested : clear;
    double precision = 1 / (sd * sd);
    double decay = Math.exp(-step * step * precision);
    double lean = Math.exp(-(start + step / 2) * step * precision);

    double mass = 0;
    double first = 0;
    double second = 0;
    int likelier = congestion ? 1 : -1;
    for (int side = 0; side < 2; side++) {
      int direction = side == 0 ? likelier : -likelier;
      double ratio = direction > 0 ? lean : decay / lean;
      double density = 1;
      double offset = start;
      int knot = origin;
      double move = direction * step;
      // The node at the origin belongs to the first side. On the second the curve only falls.
      double chance = side == 0 ? chance(table, stride, knot, mean + offset) : 0;
      double bound;
      do {
        double term = density * chance;
        mass += term;
        first += term * offset;
        second += term * offset * offset;
        density *= ratio;
        ratio *= decay;
        offset += move;
        knot += direction * stride;
        chance = chance(table, stride, knot, mean + offset);
        bound = side == 0 ? density : density * chance;
      } while (bound > NEGLIGIBLE * mass + LEAST_MASS * NEGLIGIBLE);
    }
    if (!(mass > LEAST_MASS)) {
      return false;
    }
    double scale = step / sd * Math.exp(-start * start * precision / 2) / Math.sqrt(2 * Math.PI);
    double moved = first / mass;
    cavity.rare(congestion, mass * scale, -moved, second / mass - moved * moved);
    return true;
  }

  private double chance(double[] table, int stride, int knot, double logUtilisation) {
    if (stride > 0) {
      return table[Math.max(0, Math.min(KNOTS - 1, knot))];
    }
    double logOdds = curve.logOdds(Math.exp(logUtilisation));
    return 1 / (1 + Math.exp(table == congested ? -logOdds : logOdds));
  }
}
