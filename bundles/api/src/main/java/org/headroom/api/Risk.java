package org.headroom.api;

import java.util.function.DoubleUnaryOperator;

/**
 * Averages a congestion curve over a belief, and inverts the average.
 *
 * <p>Read the curve as the distribution of a threshold u: a link congests when its load passes u·b.
 * The risk is then an average over u or over b, and the rule runs over whichever is narrower, since
 * the other is then smooth between its nodes. It is good to about 1e-3 of the risk for lognormals.
 */
final class Risk {
  private static final int NODES = 15;
  private static final double SPACING = 0.65;
  private static final double LEAST_THRESHOLD = 1e-6;

  private final CongestionCurve curve;
  private final double[] scores = new double[NODES];
  private final double[] levels = new double[NODES];
  private final double[] weights = new double[NODES];
  private final double[] thresholds = new double[NODES];
  private final double width;

  Risk(CongestionCurve curve) {
    this.curve = curve;
    double total = 0;
    for (int node = 0; node < NODES; node++) {
      scores[node] = SPACING * (node - (NODES - 1) / 2.0);
      levels[node] = Normal.cdf(scores[node]);
      thresholds[node] = threshold(levels[node]);
      weights[node] = Math.exp(-scores[node] * scores[node] / 2);
      total += weights[node];
    }
    for (int node = 0; node < NODES; node++) {
      weights[node] /= total;
    }
    width = Math.log(threshold(0.84) / threshold(0.16)) / 2;
  }

  double load(Belief capacity, double probability) {
    // u·b passes the product of their q-quantiles at most 2(1 − q) of the time: a bracket.
    double low = Math.log(joint(capacity, probability / 2));
    double high = Math.log(joint(capacity, (1 + probability) / 2));
    DoubleUnaryOperator risk = of(capacity);
    double target = logit(probability);
    double below = logit(risk.applyAsDouble(Math.exp(low))) - target;
    double above = logit(risk.applyAsDouble(Math.exp(high))) - target;
    // The Illinois method, on log-odds against log-load, which is nearly a straight line.
    for (int step = 0; step < 60 && below * above < 0 && Math.abs(above) > 1e-7; step++) {
      double next = high - above * (high - low) / (above - below);
      double miss = logit(risk.applyAsDouble(Math.exp(next))) - target;
      if (miss * above < 0) {
        low = high;
        below = above;
      } else {
        below /= 2;
      }
      high = next;
      above = miss;
    }
    return Math.exp(below * above > 0 && Math.abs(below) < Math.abs(above) ? low : high);
  }

  /** The risk by load. */
  DoubleUnaryOperator of(Belief capacity) {
    if (Math.log(capacity.quantile(0.84) / capacity.quantile(0.16)) / 2 > width) {
      return load -> {
        double sum = 0;
        for (int node = 0; node < NODES; node++) {
          sum += weights[node] * capacity.cdf(load / thresholds[node]);
        }
        return sum;
      };
    }
    double[] capacities = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      capacities[node] =
          capacity instanceof LogNormal normal
              ? Math.exp(normal.mu() + normal.sigma() * scores[node])
              : capacity.quantile(levels[node]);
    }
    return load -> {
      double sum = 0;
      for (int node = 0; node < NODES; node++) {
        sum += weights[node] * curve.probability(load / capacities[node]);
      }
      return sum;
    };
  }

  private double joint(Belief capacity, double level) {
    return capacity.quantile(level) * threshold(level);
  }

  private double threshold(double level) {
    return Math.max(LEAST_THRESHOLD, curve.utilisationAt(level));
  }

  private static double logit(double probability) {
    double inside = Math.max(1e-300, Math.min(1 - 1e-16, probability));
    return Math.log(inside / (1 - inside));
  }
}
