package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A congestion curve against log utilisation, moved to a midpoint of 0 and scaled to a width of 1.
 * Its integral is tabulated, so that its mean over a cell of any width takes one look-up.
 */
final class StandardCurve {
  /** The slope that gives a logistic distribution a standard deviation of 1. */
  static final double UNIT_SLOPE = Math.PI / Math.sqrt(3);

  private static final int REACH = 12;
  private static final int KNOTS_PER_UNIT = 32;
  private static final int LAST = 2 * REACH * KNOTS_PER_UNIT;

  static final StandardCurve LOGISTIC = new StandardCurve(x -> 1 / (1 + Math.exp(-UNIT_SLOPE * x)));

  private final double[] value = new double[LAST + 2];
  private final double[] integral = new double[LAST + 2];

  StandardCurve(DoubleUnaryOperator probability) {
    for (int i = 0; i < value.length; i++) {
      value[i] = probability.applyAsDouble((double) i / KNOTS_PER_UNIT - REACH);
      integral[i] = i == 0 ? 0 : integral[i - 1] + (value[i - 1] + value[i]) / 2 / KNOTS_PER_UNIT;
    }
  }

  double at(double x) {
    double knot = (Math.max(-REACH, Math.min(REACH, x)) + REACH) * KNOTS_PER_UNIT;
    int i = (int) knot;
    return value[i] + (knot - i) * (value[i + 1] - value[i]);
  }

  /**
   * For each cell, the mean of the curve at (position − offset) / width over the cell's offsets.
   */
  double[] means(double position, double width) {
    double[] means = new double[Mesh.CELLS];
    int from = Mesh.cell(position - REACH * width);
    int to = Mesh.cell(position + REACH * width) + 1;
    Arrays.fill(means, 0, from, value[LAST]);
    Arrays.fill(means, to, means.length, value[0]);
    double before = integral((position - Mesh.EDGES[from]) / width);
    for (int i = from; i < to; i++) {
      double after = integral((position - Mesh.EDGES[i + 1]) / width);
      means[i] = Math.max(0, Math.min(1, (before - after) * width / Mesh.WIDTHS[i]));
      before = after;
    }
    return means;
  }

  /** Likewise the mean density of the curve as a distribution, scaled to a logistic's peak of 1. */
  double[] bump(double position, double width) {
    double[] densities = new double[Mesh.CELLS];
    for (int i = Mesh.cell(position - REACH * width), last = Mesh.cell(position + REACH * width);
        i <= last;
        i++) {
      double mass =
          at((position - Mesh.EDGES[i]) / width) - at((position - Mesh.EDGES[i + 1]) / width);
      densities[i] = mass / Mesh.WIDTHS[i] * width * 4 / UNIT_SLOPE;
    }
    return densities;
  }

  private double integral(double x) {
    if (x <= -REACH) {
      return (x + REACH) * value[0];
    }
    if (x >= REACH) {
      return integral[LAST] + (x - REACH) * value[LAST];
    }
    double knot = (x + REACH) * KNOTS_PER_UNIT;
    int i = (int) knot;
    double part = knot - i;
    return integral[i] + part * (value[i] + part / 2 * (value[i + 1] - value[i])) / KNOTS_PER_UNIT;
  }
}
