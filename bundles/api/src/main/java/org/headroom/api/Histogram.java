package org.headroom.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A belief of any shape: bins of any widths, with the mass spread evenly within each. */
public final class Histogram implements Belief {
  private final double[] edges;
  private final double[] cumulative;
  private final double mean;
  private final double sd;

  private Histogram(double[] edges, double[] cumulative) {
    this.edges = edges;
    this.cumulative = cumulative;
    double first = 0;
    for (int bin = 0; bin < bins(); bin++) {
      first += mass(bin) * (edges[bin] + edges[bin + 1]) / 2;
    }
    // About the mean and in units of it, so that a narrow belief keeps its digits at any scale.
    double second = 0;
    for (int bin = 0; bin < bins(); bin++) {
      double offset = (edges[bin] + edges[bin + 1]) / 2 / first - 1;
      double width = (edges[bin + 1] - edges[bin]) / first;
      second += mass(bin) * (offset * offset + width * width / 12);
    }
    mean = first;
    sd = first * Math.sqrt(second);
  }

  /**
   * A histogram from the mass in each bin.
   *
   * @param edges rising capacities above zero, one more than there are bins
   * @param masses in any unit; they are scaled to a total of 1
   */
  public static Histogram of(Values edges, Values masses) {
    double[] cumulative = new double[masses.size() + 1];
    for (int bin = 0; bin < masses.size(); bin++) {
      cumulative[bin + 1] = cumulative[bin] + masses.get(bin);
    }
    return scaled(edges.toArray(), cumulative);
  }

  /** A histogram from the probability below each edge; the inverse of {@link #cumulative}. */
  public static Histogram ofCumulative(Values edges, Values cumulative) {
    return scaled(edges.toArray(), cumulative.toArray());
  }

  private static Histogram scaled(double[] edges, double[] cumulative) {
    int bins = edges.length - 1;
    if (bins < 1 || cumulative.length != edges.length || cumulative[0] != 0) {
      throw new BadInputException("a histogram needs one edge more than it has bins");
    }
    BadInputException.requirePositive("a histogram's lowest edge", edges[0]);
    BadInputException.requirePositive("a histogram's highest edge", edges[bins]);
    double total = BadInputException.requirePositive("a histogram's mass", cumulative[bins]);
    for (int bin = 0; bin < bins; bin++) {
      cumulative[bin + 1] /= total;
      if (!(edges[bin + 1] > edges[bin] && cumulative[bin + 1] >= cumulative[bin])) {
        throw new BadInputException("bin " + bin + " needs rising edges and a mass of 0 or more");
      }
    }
    return new Histogram(edges, cumulative);
  }

  public Values edges() {
    return Values.of(edges);
  }

  /** The probability below each edge. */
  public Values cumulative() {
    return Values.of(cumulative);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double sd() {
    return sd;
  }

  @Override
  public double cdf(double capacity) {
    return interpolate(edges, cumulative, capacity);
  }

  @Override
  public double quantile(double probability) {
    BadInputException.requireBetween("the probability", probability, 0, 1);
    return interpolate(cumulative, edges, probability);
  }

  @Override
  public LogNormal toLogNormal() {
    double first = 0;
    double second = 0;
    for (int bin = 0; bin < bins(); bin++) {
      // The moments of log b over an even bin, in forms that hold when the bin is narrow.
      double span = Math.log1p((edges[bin + 1] - edges[bin]) / edges[bin]);
      double centre = Math.log(edges[bin] / mean) + span / -Math.expm1(-span) - 1;
      double shrink = span / 2 / Math.sinh(span / 2);
      double within = span < 1e-3 ? span * span / 12 : 1 - shrink * shrink;
      first += mass(bin) * centre;
      second += mass(bin) * (centre * centre + within);
    }
    return new LogNormal(Math.log(mean) + first, Math.sqrt(second - first * first));
  }

  private int bins() {
    return edges.length - 1;
  }

  private double mass(int bin) {
    return cumulative[bin + 1] - cumulative[bin];
  }

  /** Linear between the points, and level beyond them. {@code from} must never fall. */
  static double interpolate(double[] from, double[] to, double x) {
    int low = 0;
    int high = from.length - 1;
    if (x <= from[low] || x > from[high]) {
      return x <= from[low] ? to[low] : to[high];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (from[middle] < x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return to[low] + (to[high] - to[low]) * ((x - from[low]) / (from[high] - from[low]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Histogram that
        && Arrays.equals(edges, that.edges)
        && Arrays.equals(cumulative, that.cumulative);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(edges) + Arrays.hashCode(cumulative);
  }

  @Override
  public String toString() {
    return "Histogram[mean=" + mean + ", sd=" + sd + ", bins=" + bins() + "]";
  }
}
