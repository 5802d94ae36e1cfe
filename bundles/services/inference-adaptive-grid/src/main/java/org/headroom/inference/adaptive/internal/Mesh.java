package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.Values;

/**
 * The cells on which a belief about a log capacity is kept, relative to a centre. Their edges are
 * 0.02 · sinh(0.12 · i), so a cell is a quarter of a percent wide at the centre, and further out an
 * eighth of its distance. The last edge lies a factor of 37,000 away.
 */
final class Mesh {
  static final int CELLS = 116;
  private static final double SCALE = 0.02;
  private static final double GROWTH = 0.12;
  static final double[] EDGES =
      IntStream.rangeClosed(0, CELLS)
          .mapToDouble(i -> SCALE * Math.sinh(GROWTH * (i - CELLS / 2)))
          .toArray();
  static final double[] WIDTHS =
      IntStream.range(0, CELLS).mapToDouble(i -> EDGES[i + 1] - EDGES[i]).toArray();
  private static final double[] FACTORS = Arrays.stream(EDGES).map(Math::exp).toArray();
  private static final double NEGLIGIBLE = 1e-5;

  /** Cells up to this width are fine enough; they lie within 2% of the centre. */
  private static final double FINE = 0.0035;

  /** A coarser cell that holds more than this hides the shape of the belief. */
  private static final double TOO_FULL = 0.15;

  private Mesh() {}

  /**
   * The offset at which these masses would be resolved better, or 0. A belief that has collapsed
   * into the cell of a measurement is centred on that measurement, and any other on its median.
   */
  static double betterCentre(double[] mass, double measured) {
    int at = cell(measured);
    if (mass[at] > 2 * TOO_FULL && WIDTHS[at] > FINE) {
      return measured;
    }
    double median = quantile(mass, 0.5);
    double nearMeasurement =
        Arrays.stream(mass, Math.max(0, at - 2), Math.min(CELLS, at + 3)).sum();
    boolean resolved = WIDTHS[at] <= FINE && nearMeasurement > 2 * TOO_FULL;
    return !resolved && mass[cell(median)] > TOO_FULL && WIDTHS[cell(median)] > FINE ? median : 0;
  }

  /** The cell that holds an offset from the centre, or the nearest. */
  static int cell(double offset) {
    int found = Arrays.binarySearch(EDGES, offset);
    return Math.max(0, Math.min(CELLS - 1, found >= 0 ? found : -found - 2));
  }

  /** The offset below which this share of the mass lies; the total must be 1. */
  static double quantile(double[] mass, double probability) {
    int i = 0;
    double left = probability;
    while (i < CELLS - 1 && mass[i] < left) {
      left -= mass[i++];
    }
    return EDGES[i] + WIDTHS[i] * Math.min(1, left / mass[i]);
  }

  /** Adds {@code weight} times a Laplace distribution. */
  static void addLaplace(double[] mass, double weight, double location, double scale) {
    double below = 0;
    for (int i = 0; i < CELLS; i++) {
      double x = (EDGES[i + 1] - location) / scale;
      double tail = Math.abs(x) > 36 ? 0 : Math.exp(-Math.abs(x)) / 2;
      double above = x < 0 ? tail : 1 - tail;
      mass[i] += weight * (above - below);
      below = above;
    }
  }

  /** Gives {@code weight} of the total to an even spread over {@code span} above an offset. */
  static void addUniform(double[] mass, double weight, double from, double span) {
    for (int i = 0; i < CELLS; i++) {
      double inside = Math.min(EDGES[i + 1], from + span) - Math.max(EDGES[i], from);
      mass[i] = (1 - weight) * mass[i] + weight * Math.max(0, inside) / span;
    }
  }

  static double[] ones() {
    double[] ones = new double[CELLS];
    Arrays.fill(ones, 1);
    return ones;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Bayes' rule, in place. The likelihood is scaled by the same constant as the masses. */
  static void weigh(double[] mass, double[] likelihood) {
    double scale = 1 / Mesh.dot(mass, likelihood);
    for (int i = 0; i < mass.length; i++) {
      likelihood[i] *= scale;
      mass[i] *= likelihood[i];
    }
  }

  /** A belief on the mesh about {@code centre}, which is the logarithm of a capacity. */
  static double[] of(Belief belief, double centre) {
    double[] mass = new double[CELLS];
    double middle = Math.exp(centre);
    double below = 0;
    for (int i = 0; i < CELLS; i++) {
      double above = i == CELLS - 1 ? 1 : Math.max(below, belief.cdf(middle * FACTORS[i + 1]));
      mass[i] = above - below;
      below = above;
    }
    return mass;
  }

  /** Leaves out the far tails, since a belief is stored and sent in every round. */
  static Histogram toBelief(double[] mass, double centre) {
    int from = cell(quantile(mass, NEGLIGIBLE));
    int to = cell(quantile(mass, 1 - NEGLIGIBLE)) + 1;
    double middle = Math.exp(centre);
    return Histogram.of(
        Values.tabulate(to - from + 1, i -> middle * FACTORS[from + i]),
        Values.tabulate(to - from, i -> mass[from + i]));
  }

  /**
   * The same distributions, {@code stride} to a cell, about a centre that lies higher by {@code
   * shift}.
   */
  static float[] recentred(float[] mass, int stride, double shift) {
    float[] moved = new float[mass.length];
    for (int from = 0, to = 0; from < CELLS; from++) {
      double low = EDGES[from] - shift;
      double end = EDGES[from + 1] - shift;
      while (true) {
        double high = to == CELLS - 1 ? end : Math.min(end, EDGES[to + 1]);
        if (high > low) {
          for (int k = 0; k < stride; k++) {
            moved[to * stride + k] +=
                (float) (mass[from * stride + k] * (high - low) / WIDTHS[from]);
          }
          low = high;
        }
        if (high == end) {
          break;
        }
        to++;
      }
    }
    return moved;
  }
}
