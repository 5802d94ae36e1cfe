package org.headroom.inference.ep.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.headroom.api.CongestionCurve;

/**
 * The integral of {@link LatticeQuadrature} for the hard cases: a surprise of any size, or a curve
 * that is a step beside the belief. It works in logs, on panels that are cut wherever the belief,
 * the curve or their product bends.
 */
final class PanelQuadrature {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6);
  private static final int REACH = 8;
  private static final int PROBES = 16;
  private static final int ZOOMS = 14;
  private static final double[] BENDS = {-24, -16, -10, -6, -3, 0, 3, 6, 10, 16, 24};

  /** The log utilisations at which the curve has the log-odds of {@link #BENDS}. */
  private final double[] bends;

  PanelQuadrature(CongestionCurve curve) {

    bends =
        Arrays.stream(BENDS)
            .map(logOdds -> Math.log(curve.utilisationAt(1 / (1 + Math.exp(-logOdds)))))
            .toArray();
  }

  /** Integrates one outcome, over scores that count sds towards where it is likelier. */
  void split(OutcomeTable rare, double mean, double sd, Cavity cavity) {
    DoubleUnaryOperator logDensity =
        score -> logSigmoid(rare.logOdds(mean + sd * score)) - score * score / 2;
    double[] curveCuts = Arrays.stream(bends).map(bend -> (rare.sign * bend - mean) / sd).toArray();
    // Further out the belief alone is less than the product is at 0, or at the curve's last bend.
    double last = Math.max(0, curveCuts[rare.sign > 0 ? bends.length - 1 : 0]);
    double known =
        Math.max(logDensity.applyAsDouble(0), logDensity.applyAsDouble(Math.min(last, 1e150)));
    double peak = peak(logDensity, Math.sqrt(-2 * known) + 1);
    double top = logDensity.applyAsDouble(peak);
    double[] cuts = cuts(logDensity, peak, curveCuts);

    double mass = 0;
    double first = 0;
    double second = 0;
    for (int panel = 1; panel < cuts.length; panel++) {
      double half = (cuts[panel] - cuts[panel - 1]) / 2;
      for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
        double offset = cuts[panel] - peak + half * (RULE.getPoint(node) - 1);
        double term =
            half * RULE.getWeight(node) * Math.exp(logDensity.applyAsDouble(peak + offset) - top);
        mass += term;
        first += term * offset;
        second += term * offset * offset;
      }
    }
    double moved = first / mass;
    double probability = mass * Math.exp(top) / Math.sqrt(2 * Math.PI);
    cavity.rare(probability > 0 ? probability : 0, peak + moved, second / mass - moved * moved);
  }

  /** Zooms in on the highest point. There may be two humps, so each zoom probes the whole span. */
  private static double peak(DoubleUnaryOperator logDensity, double limit) {
    double best = limit / 2;
    double highest = logDensity.applyAsDouble(best);
    double spacing = limit / PROBES;
    for (int zoom = 0; zoom < ZOOMS && spacing * (1 + best) > 0.01; zoom++) {
      double centre = best;
      for (int probe = -PROBES / 2; probe <= PROBES / 2; probe++) {
        double height = logDensity.applyAsDouble(centre + probe * spacing);
        if (height > highest) {
          highest = height;
          best = Math.max(0, centre + probe * spacing);
        }
      }
      spacing /= PROBES / 2.0;
    }
    return best;
  }

  private static double[] cuts(DoubleUnaryOperator logDensity, double peak, double[] curveCuts) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(peak);
    for (int score = -REACH; score <= REACH; score += 2) {
      cuts.add(score);
    }
    double top = logDensity.applyAsDouble(peak);
    for (int side = -1; side <= 1; side += 2) {
      // Ever shorter panels towards the peak, until the product is level across one.
      double drop = Double.POSITIVE_INFINITY;
      for (double gap = REACH; drop > 1 && gap > 1e-9; gap /= 2) {
        cuts.add(peak + side * gap);
        drop = top - logDensity.applyAsDouble(peak + side * gap);
      }
    }
    Arrays.stream(curveCuts).filter(cut -> cut > -REACH && cut < peak + REACH).forEach(cuts);
    return cuts.build().sorted().toArray();
  }

  private static double logSigmoid(double logOdds) {
    double size = Math.abs(logOdds);
    return Math.min(0, logOdds) - (size > 37 ? 0 : Math.log1p(Math.exp(-size)));
  }
}
