package org.headroom.inference.grid.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.Values;

/**
 * Ties a link's cells to capacities, and turns beliefs into grids and back.
 *
 * @param middle the capacity in the centre of the middle cell
 */
record CapacityAxis(double middle) {
  /** A doubted belief is mixed with a copy that is this many times as wide. */
  private static final int STRETCH = 3;

  /** The tail of the stretched copy that is cut off. */
  private static final double TAIL = 0.025;

  /** Cells share a bin while its mass, and its mass times its squared width, stay below these. */
  private static final double BIN_MASS = 0.04;

  private static final double BIN_INERTIA = 0.25;

  private static final double[] EDGES =
      IntStream.rangeClosed(0, LogCapacityGrid.CELLS)
          .mapToDouble(
              cell -> Math.exp((cell - LogCapacityGrid.MIDDLE - 0.5) * LogCapacityGrid.STEP))
          .toArray();

  private static final double[] SHRUNK_EDGES =
      Arrays.stream(EDGES).map(edge -> Math.pow(edge, 1.0 / STRETCH)).toArray();

  /** Where a capacity lies, in cells; a cell's centre is a whole number. */
  double position(double capacity) {
    double position = LogCapacityGrid.MIDDLE + Math.log(capacity / middle) / LogCapacityGrid.STEP;
    return Math.max(0, Math.min(LogCapacityGrid.CELLS - 1, position));
  }

  LogCapacityGrid toGrid(Belief belief, double doubt) {
    int first = (int) Math.min(position(belief.quantile(1e-7)), stretched(belief, TAIL));
    int last = (int) Math.max(position(belief.quantile(1 - 1e-7)), stretched(belief, 1 - TAIL));
    double[] mass = new double[Math.min(LogCapacityGrid.CELLS, last + 2) - first];
    double below = cdf(belief, doubt, first);
    double total = 0;
    for (int i = 0; i < mass.length; i++) {
      double above = Math.max(below, cdf(belief, doubt, first + i + 1));
      mass[i] = above - below;
      total += mass[i];
      below = above;
    }
    LogCapacityGrid grid = new LogCapacityGrid(first, mass);
    grid.scale(1 / total);
    return grid;
  }

  /** About a hundred bins, since a belief is stored and sent in every round. */
  Histogram toBelief(LogCapacityGrid grid) {
    double[] mass = grid.mass();
    double[] edges = new double[mass.length + 1];
    double[] cumulative = new double[mass.length + 1];
    edges[0] = middle * EDGES[grid.first()];
    int bins = 0;
    int median = grid.median() - grid.first();
    for (int from = 0, to = 1; from < mass.length; from = to++) {
      double sum = mass[from];
      while (to < mass.length
          && fits(sum + mass[to], to + 1 - from, Math.max(from - median, median - to))) {
        sum += mass[to++];
      }
      bins++;
      edges[bins] = middle * EDGES[grid.first() + to];
      cumulative[bins] = cumulative[bins - 1] + sum;
    }
    return Histogram.ofCumulative(
        Values.of(Arrays.copyOf(edges, bins + 1)), Values.of(Arrays.copyOf(cumulative, bins + 1)));
  }

  /** A wide bin near the median would spread a thin tail outwards, and inflate the variance. */
  private static boolean fits(double mass, double cells, int fromMedian) {
    return mass < BIN_MASS && mass * cells * cells < BIN_INERTIA && 4 * cells < fromMedian;
  }

  private double stretched(Belief belief, double probability) {
    return position(middle * Math.pow(belief.quantile(probability) / middle, STRETCH));
  }

  private double cdf(Belief belief, double doubt, int edge) {
    double plain = belief.cdf(middle * EDGES[edge]);
    return doubt == 0
        ? plain
        : (1 - doubt) * plain + doubt * belief.cdf(middle * SHRUNK_EDGES[edge]);
  }
}
