package org.headroom.inference.ep.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.CongestionCurve;
import org.headroom.api.service.Context;
import org.headroom.api.service.Interruption;

/**
 * Appendix A's sweep. For each round, and each link with capacity b and load y in it:
 *
 * <pre>
 * cavity    = marginal / site
 * odds      = P / (1 − P),  P = ∫ curve(y / b) · cavity(log b)
 * congested = odds / (odds + clearLikelihood), or 0 if all its flows reported clear
 * tilted    = congested · (cavity given congestion) + (1 − congested) · (cavity given none)
 * site, marginal += (1 − damping) · (normal with tilted's moments − marginal), in natural parameters
 * </pre>
 */
final class EpSweep {
  private final Marginal[] marginals;
  private final double damping;
  private final LatticeQuadrature lattice;

  private final double[] odds;

  /** The log utilisation that is so safe that a clear round says no more than that. */
  private final double safe;

  private long skipped;
  private long clamped;

  EpSweep(CongestionCurve curve, List<Marginal> marginals, double damping) {
    this.marginals = marginals.toArray(Marginal[]::new);
    this.damping = damping;
    lattice = new LatticeQuadrature(curve);
    safe = Math.log(Math.max(0.05, curve.utilisationAt(0.001)));

    odds = new double[marginals.size()];
  }

  /**
   * Returns the largest change that any site asked for, as a share of its belief's width.
   *
   * @param slack how far a cavity may have moved, in the same unit, and keep its last integral
   */
  double sweep(List<RoundFactors> window, double slack) {
    double change = 0;
    for (RoundFactors round : window) {
      Interruption.check();
      Arrays.fill(odds, 0);
      for (int site = 0; site < round.links.length; site++) {
        formCavity(round, site, slack);
      }
      round.factors.pass(odds, damping);
      for (int site = 0; site < round.links.length; site++) {
        change = Math.max(change, updateSite(round, site));
      }
    }
    for (Marginal marginal : marginals) {
      Interruption.check();
      change = Math.max(change, marginal.refit(damping));
    }
    return change;
  }

  /** Hands over the counts since the last report. */
  void report(Context context) {
    if (skipped > 0) {
      context.count("ep.skipped", skipped);
    }
    if (clamped > 0) {
      context.count("ep.clamped", clamped);
    }
    skipped = 0;
    clamped = 0;
  }

  /** Takes a site out of its belief, and asks what is left how likely the link was to congest. */
  private void formCavity(RoundFactors round, int site, double slack) {
    int link = round.links[site];
    Marginal marginal = marginals[link];
    if (site < round.cleared) {
      marginal.support(round.logLoads[site] - safe);
    }
    Cavity cavity = round.cavities[site];
    cavity.usable = marginal.allows(marginal.precision - round.precisions[site]);
    // The factors need the link's odds even if its site is skipped: the whole belief gives them.
    double precision = marginal.precision - (cavity.usable ? round.precisions[site] : 0);
    double shift = marginal.shift - (cavity.usable ? round.shifts[site] : 0);
    cavity.variance = 1 / precision;
    cavity.mean = shift * cavity.variance;
    if (!cavity.keepsSplit(slack)) {
      lattice.split(
          round.logLoads[site] - marginal.centre - cavity.mean, Math.sqrt(cavity.variance), cavity);
    }
    odds[link] = cavity.odds();
  }

  /** Moves the belief towards the moments of the cavity times the round's true likelihood. */
  private double updateSite(RoundFactors round, int site) {
    int link = round.links[site];
    Marginal marginal = marginals[link];
    Cavity cavity = round.cavities[site];
    double congested =
        site < round.cleared ? 0 : odds[link] / (odds[link] + round.factors.clearLikelihood(link));
    cavity.tilt(congested);
    if (!(cavity.usable && cavity.variance > 0 && Double.isFinite(cavity.mean))) {
      skipped++;
      return 0;
    }
    double wanted = 1 / cavity.variance;
    double precision = marginal.boundPrecision(wanted);
    double mean = marginal.boundMean(cavity.mean, round.logLoads[site]);
    if (precision != wanted || mean != cavity.mean) {
      clamped++;
    }
    // After a surprise the messages fall for some sweeps before any belief feels it.
    double change =
        marginal.distance(mean, precision) + (1 - congested) * round.factors.drift(link);
    double morePrecision = (1 - damping) * (precision - marginal.precision);
    double moreShift = (1 - damping) * (precision * mean - marginal.shift);
    round.precisions[site] += morePrecision;
    round.shifts[site] += moreShift;
    marginal.precision += morePrecision;
    marginal.shift += moreShift;
    return change;
  }
}
