package org.headroom.inference.grid.internal;

import org.headroom.api.CongestionCurve;

/**
 * The congestion curve, averaged over each cell. It depends on load over capacity alone, so on a
 * logarithmic grid one table, shifted, serves every link and load.
 */
final class CurveTable {
  /** Loads are rounded to this fraction of a cell, which is called a tick. */
  static final int TICKS = 8;

  /** How often a link defies the curve. It bounds what one round can do to a belief. */
  static final double OUTLIER = 1e-4;

  /** By the load's tick within its cell, then by how many cells the capacity lies above it. */
  private final double[][] rows = new double[TICKS][2 * LogCapacityGrid.CELLS];

  CurveTable(CongestionCurve curve) {
    double[] fine = new double[(2 * LogCapacityGrid.CELLS + 1) * TICKS];
    for (int i = 0; i < fine.length; i++) {
      double ticksAboveLoad = i - LogCapacityGrid.CELLS * TICKS - 1.5 * (TICKS - 1);
      double probability =
          curve.probability(Math.exp(-ticksAboveLoad * LogCapacityGrid.STEP / TICKS));
      fine[i] = OUTLIER + (1 - 2 * OUTLIER) * probability;
    }
    for (int tick = 0; tick < TICKS; tick++) {
      for (int cell = 0; cell < 2 * LogCapacityGrid.CELLS; cell++) {
        int from = cell * TICKS + TICKS - 1 - tick;
        for (int i = from; i < from + TICKS; i++) {
          rows[tick][cell] += fine[i] / TICKS;
        }
      }
    }
  }

  /** The probability of congestion at a load, in ticks, under the grid times {@code factor}. */
  double risk(LogCapacityGrid grid, double[] factor, int load) {
    double[] mass = grid.mass();
    double[] row = rows[load % TICKS];
    int shift = shift(grid, load);
    double total = 0;
    double congested = 0;
    for (int i = 0; i < mass.length; i++) {
      double joint = mass[i] * factor[i];
      total += joint;
      congested += joint * row[shift + i];
    }
    return congested / total;
  }

  /** Bayes' rule, for evidence that is the share of the likelihood that favours congestion. */
  void weigh(LogCapacityGrid grid, int load, double evidence) {
    double[] mass = grid.mass();
    double[] row = rows[load % TICKS];
    int shift = shift(grid, load);
    double clear = 1 - evidence;
    double slope = evidence - clear;
    double total = 0;
    for (int i = 0; i < mass.length; i++) {
      mass[i] *= clear + slope * row[shift + i];
      total += mass[i];
    }
    grid.scale(1 / total);
  }

  private static int shift(LogCapacityGrid grid, int load) {
    return LogCapacityGrid.CELLS + grid.first() - load / TICKS;
  }
}
