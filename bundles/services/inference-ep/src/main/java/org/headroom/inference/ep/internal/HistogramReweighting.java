package org.headroom.inference.ep.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.headroom.api.Histogram;
import org.headroom.api.Values;

/**
 * A histogram times a normal site over the log capacity less {@code centre}. The histogram is
 * bounded, so the product is proper even if the site is not.
 */
record HistogramReweighting(Histogram shape, double centre, double precision, double shift) {
  private static final int BINS = 64;
  private static final double NEGLIGIBLE = 1e-9;
  private static final double NARROWEST = 1e-7;

  /** The product, on bins that are cut finer where its mass lies. */
  Histogram histogram() {
    double[] coarse = shape.edges().toArray();
    double low = coarse[0];
    double high = coarse[coarse.length - 1];
    while (true) {
      double[] edges = edges(coarse, low, high);
      double[] masses = masses(edges);
      int from = 0;
      int to = masses.length;
      // A spare bin stays at each end, since a bin is judged by its middle alone.
      while (from + 1 < to && Math.max(masses[from], masses[from + 1]) < NEGLIGIBLE) {
        from++;
      }
      while (to - 1 > from && Math.max(masses[to - 1], masses[to - 2]) < NEGLIGIBLE) {
        to--;
      }
      double span = Math.log(edges[to] / edges[from]);
      if (span > 0.7 * Math.log(high / low) || span < NARROWEST) {
        return Histogram.of(Values.of(edges), Values.of(masses));
      }
      low = edges[from];
      high = edges[to];
    }
  }

  /** Even steps in the logarithm, together with the histogram's own edges. */
  private static double[] edges(double[] coarse, double low, double high) {
    double growth = Math.pow(high / low, 1.0 / BINS);
    DoubleStream even = DoubleStream.iterate(low, edge -> edge * growth).limit(BINS);
    return DoubleStream.concat(even, Arrays.stream(coarse))
        .map(edge -> Math.max(low, Math.min(high, edge)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The mass in each bin, with the largest scaled to 1. */
  private double[] masses(double[] edges) {
    double[] logs = new double[edges.length - 1];
    double most = Double.NEGATIVE_INFINITY;
    double below = shape.cdf(edges[0]);
    for (int bin = 0; bin < logs.length; bin++) {
      double upTo = shape.cdf(edges[bin + 1]);
      double offset = Math.log((edges[bin] + edges[bin + 1]) / 2) - centre;
      logs[bin] = Math.log(Math.max(0, upTo - below)) + offset * (shift - precision * offset / 2);
      most = Math.max(most, logs[bin]);
      below = upTo;
    }
    double top = most;
    return Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
  }
}
