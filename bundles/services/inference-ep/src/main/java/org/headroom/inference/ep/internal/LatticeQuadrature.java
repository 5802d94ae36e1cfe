package org.headroom.inference.ep.internal;

import org.headroom.api.CongestionCurve;

/**
 * Integrates the congestion curve against a normal belief about the log capacity.
 *
 * <p>The trapezoid rule converges exponentially once its step is below the width of both, and on an
 * even lattice it needs no exponential at a node: the curve comes from a table, and the normal from
 * a recurrence. What the lattice cannot reach goes to {@link PanelQuadrature}.
 */
final class LatticeQuadrature {
  /** The longest steps, in sds and in log-odds. Each leaves an error near 1e-5 of the result. */
  private static final double SDS_PER_STEP = 0.8;

  private static final double LOG_ODDS_PER_STEP = 1.4;

  /** Nodes are left out where the product is below exp(−this) of its peak. */
  private static final double NEGLIGIBLE = 14;

  /** The peak may be no less than exp(−this), so that nothing underflows. */
  private static final double DEEPEST = 450;

  private static final int MOST_NODES = 4096;

  private final OutcomeTable congested;
  private final OutcomeTable clear;
  private final PanelQuadrature quadrature;
  private final double longestStep;
  private final double[] offTable = new double[MOST_NODES + 2];

  LatticeQuadrature(CongestionCurve curve) {
    congested = new OutcomeTable(curve, 1);
    clear = new OutcomeTable(curve, -1);
    quadrature = new PanelQuadrature(curve);
    longestStep = Math.min(0.05, LOG_ODDS_PER_STEP / congested.steepness);
  }

  /** Splits a cavity under which the log utilisation has this mean and sd. */
  void split(double logUtilisation, double sd, Cavity cavity) {
    OutcomeTable rare = logUtilisation < congested.midpoint ? congested : clear;
    cavity.congestionIsRare = rare.sign > 0;
    double mean = rare.sign * logUtilisation;
    double perSd = 1 / sd;
    // The product's peak is no lower than its value at the mean, or at the curve's midpoint.
    double score = (rare.midpoint - mean) * perSd;
    double depth = Math.min(rare.depth(mean), score * score / 2 + 1);
    double from = Math.max(mean - Math.sqrt(2 * NEGLIGIBLE) * sd, rare.cutoff(depth + NEGLIGIBLE));
    double to = mean + Math.sqrt(2 * (depth + NEGLIGIBLE)) * sd;
    double step = Math.min(SDS_PER_STEP * sd, longestStep);
    if (!(depth < DEEPEST && to - from < MOST_NODES / 2.0 * step)) {
      quadrature.split(rare, mean, sd, cavity);
      return;
    }

    double[] chances = rare.chances;
    int stride = (int) (step / OutcomeTable.KNOT);
    int knot = 0;
    if (stride > 0) {
      knot = rare.knot(from);
      from = rare.place(knot);
      step = stride * OutcomeTable.KNOT;
    }
    int nodes = (int) ((to - from) / step) + 2;
    if (stride == 0) {
      // The step is shorter than a knot, which mostly means a narrow belief and few nodes.
      chances = offTable;
      stride = 1;
      for (int node = 0; node < nodes; node++) {
        chances[node] = 1 / (1 + Math.exp(-rare.logOdds(from + node * step)));
      }
    }
    sum(chances, knot, stride, nodes, (from - mean) * perSd, step * perSd, cavity);
  }

  /** The trapezoid rule against a standard normal, from the score {@code start} upwards. */
  private static void sum(
      double[] chances,
      int firstKnot,
      int stride,
      int nodes,
      double start,
      double step,
      Cavity cavity) {
    double density = Math.exp(-start * start / 2) * step / Math.sqrt(2 * Math.PI);
    double ratio = Math.exp(-(start + step / 2) * step);
    double decay = Math.exp(-step * step);
    // Running sums of running sums give the moments about the far end without a multiplication.
    double mass = 0;
    double once = 0;
    double twice = 0;
    int last = chances.length - 1;
    for (int node = 0, knot = firstKnot; node < nodes; node++, knot += stride) {
      mass += density * chances[Math.max(0, Math.min(last, knot))];
      once += mass;
      twice += once;
      density *= ratio;
      ratio *= decay;
    }
    double perMass = 1 / mass;
    double back = once * perMass;
    cavity.rare(
        mass,
        start + (nodes - back) * step,
        (2 * twice * perMass - back - back * back) * step * step);
  }
}
