package org.headroom.policy.meanfield.internal;

import java.util.HashMap;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.LogNormal;
import org.headroom.api.service.Interruption;

/**
 * The load that has one fixed risk, for any belief (the paper's b̂(p)).
 *
 * <p>For a lognormal it is the median times a factor that depends on σ alone. That factor takes a
 * root search, so it is found at a few values of σ, as they are needed, and interpolated.
 */
final class LoadAtRisk {
  /** Knots are the doubles with only 4 bits of mantissa: 16 for each doubling of σ. */
  private static final long KNOT = 1L << 48;

  private final CongestionCurve curve;
  private final double risk;
  private final Map<Double, Double> logFactors = new HashMap<>();

  LoadAtRisk(CongestionCurve curve, double risk) {
    this.curve = curve;
    this.risk = risk;
  }

  double of(Belief belief) {
    Interruption.check();
    if (!(belief instanceof LogNormal normal)) {
      return curve.loadAt(belief, risk);
    }
    long knot = Double.doubleToLongBits(normal.sigma()) & -KNOT;
    double below = Double.longBitsToDouble(knot);
    double above = Double.longBitsToDouble(knot + KNOT);
    double share = (normal.sigma() - below) / (above - below);
    return Math.exp(normal.mu() + (1 - share) * logFactor(below) + share * logFactor(above));
  }

  private double logFactor(double sigma) {
    return logFactors.computeIfAbsent(
        sigma, key -> Math.log(curve.loadAt(new LogNormal(0, key), risk)));
  }
}
