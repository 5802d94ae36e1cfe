package org.headroom.inference.ep.internal;

import java.util.Arrays;
import org.headroom.api.CongestionCurve;

/**
 * One outcome of a round on a link, congested or clear, with its probability in a table.
 *
 * <p>Its axis is the log utilisation, reversed for the clear outcome, so the probability always
 * rises along it. Beyond the ends of the table the curve is taken as level.
 */
final class OutcomeTable {
  /** The distance between the table's knots. */
  static final double KNOT = 1.0 / 1024;

  private static final double LOWEST = -12;
  private static final double HIGHEST = 3;
  private static final int KNOTS = (int) ((HIGHEST - LOWEST) / KNOT) + 1;
  private static final int DEPTHS = 512;

  /** 1 for congestion, and −1 for its absence. */
  final int sign;

  /** The probability at each knot. */
  final double[] chances = new double[KNOTS];

  /** Where the probability passes 1/2. */
  final double midpoint;

  /** The steepest rise of the log-odds along the axis, where neither outcome is all but certain. */
  final double steepness;

  private final CongestionCurve curve;
  private final double origin;

  /** For each depth d, a place below which the probability is less than exp(−d). */
  private final double[] cutoffs = new double[DEPTHS];

  OutcomeTable(CongestionCurve curve, int sign) {
    this.curve = curve;
    this.sign = sign;
    origin = sign > 0 ? LOWEST : -HIGHEST;
    midpoint = sign * Math.log(curve.utilisationAt(0.5));
    Arrays.fill(cutoffs, Double.NEGATIVE_INFINITY);
    double steepest = 0;
    double before = logOdds(origin);
    for (int knot = 0; knot < KNOTS; knot++) {
      double logOdds = logOdds(place(knot));
      chances[knot] = 1 / (1 + Math.exp(-logOdds));
      if (logOdds < 0) {
        cutoffs[(int) Math.min(DEPTHS - 1, -logOdds)] = place(knot);
      }
      if (logOdds > -5 && before < 5) {
        steepest = Math.max(steepest, (logOdds - before) / KNOT);
      }
      before = logOdds;
    }
    for (int depth = DEPTHS - 2; depth >= 0; depth--) {
      cutoffs[depth] = Math.max(cutoffs[depth], cutoffs[depth + 1]);
    }
    steepness = steepest;
  }

  /** The knot at or just below a place. It may lie outside the table. */
  int knot(double place) {
    return (int) Math.floor((place - origin) / KNOT);
  }

  double place(int knot) {
    return origin + knot * KNOT;
  }

  /** A place below which the probability is less than exp(−depth). */
  double cutoff(double depth) {
    return depth < DEPTHS - 1 ? cutoffs[(int) depth + 1] : Double.NEGATIVE_INFINITY;
  }

  /** No less than −log of the probability at a place; infinite outside the table. */
  double depth(double place) {
    int knot = knot(place);
    return knot >= 0 && knot < KNOTS && chances[knot] >= Double.MIN_NORMAL
        ? -Math.getExponent(chances[knot]) * Math.log(2)
        : Double.POSITIVE_INFINITY;
  }

  /** From the curve itself, at any place. */
  double logOdds(double place) {
    return sign * curve.logOdds(Math.exp(Math.min(600, sign * place)));
  }
}
