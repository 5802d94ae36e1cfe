package org.headroom.inference.grid.internal;

/**
 * A distribution over cells of equal width in log capacity. Cells are numbered so that a link's
 * first median lies in the middle one, and only the range that matters is stored.
 */
final class LogCapacityGrid {
  /** A cell's width: half a percent, about as well as a capacity gets known in 100 rounds. */
  static final double STEP = 0.005;

  /** They span a factor of 28,000 to either side. */
  static final int CELLS = 4096;

  static final int MIDDLE = CELLS / 2;

  private int first;
  private double[] mass;

  LogCapacityGrid(int first, double[] mass) {
    this.first = first;
    this.mass = mass;
  }

  /** The number of the cell that {@code mass()[0]} stands for. */
  int first() {
    return first;
  }

  /** The array itself, for the kernels to work on. */
  double[] mass() {
    return mass;
  }

  LogCapacityGrid copy() {
    return new LogCapacityGrid(first, mass.clone());
  }

  /** Stores at least the cells within {@code reach} of {@code cell}. */
  void cover(int cell, int reach) {
    int from = Math.min(first, Math.max(0, cell - reach));
    int to = Math.max(first + mass.length, Math.min(CELLS, cell + reach + 1));
    if (to - from > mass.length) {
      double[] wider = new double[to - from];
      System.arraycopy(mass, 0, wider, first - from, mass.length);
      first = from;
      mass = wider;
    }
  }

  void scale(double factor) {
    for (int i = 0; i < mass.length; i++) {
      mass[i] *= factor;
    }
  }

  /** The cell that holds the median, if the total is 1. */
  int median() {
    int i = 0;
    for (double below = mass[0]; below < 0.5 && i < mass.length - 1; below += mass[i]) {
      i++;
    }
    return first + i;
  }
}
