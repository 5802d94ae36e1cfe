package org.headroom.solver.internal;

/**
 * Two sums and a minimum for each link. A link's three lie side by side, so that a flow reaches
 * them all with one cache miss.
 */
final class LinkAccumulators {
  private static final int STRIDE = 3;

  private final double[] cells;

  LinkAccumulators(int links) {
    cells = new double[STRIDE * links];
    for (int cell = 2; cell < cells.length; cell += STRIDE) {
      cells[cell] = Double.POSITIVE_INFINITY;
    }
  }

  /** Adds two values of each flow to every link of its route. */
  void add(FlowBlock block, double[] first, double[] second) {
    for (int[] links : block.hops) {
      add(links, first, second);
    }
  }

  /** Adds two values of each flow to every link of its route, and keeps the least of a third. */
  void add(FlowBlock block, double[] first, double[] second, double[] third) {
    for (int[] links : block.hops) {
      add(links, first, second, third);
    }
  }

  /** Adds the sums to these arrays, and starts them again from zero. */
  void drainSums(double[] first, double[] second) {
    for (int link = 0; link < first.length; link++) {
      first[link] += cells[STRIDE * link];
      second[link] += cells[STRIDE * link + 1];
      cells[STRIDE * link] = 0;
      cells[STRIDE * link + 1] = 0;
    }
  }

  /** Lowers this array to the minima, and forgets them. */
  void drainLeast(double[] least) {
    for (int link = 0; link < least.length; link++) {
      least[link] = Math.min(least[link], cells[STRIDE * link + 2]);
      cells[STRIDE * link + 2] = Double.POSITIVE_INFINITY;
    }
  }

  private void add(int[] links, double[] first, double[] second) {
    for (int i = 0; i < links.length; i++) {
      int cell = STRIDE * links[i];
      cells[cell] += first[i];
      cells[cell + 1] += second[i];
    }
  }

  private void add(int[] links, double[] first, double[] second, double[] third) {
    for (int i = 0; i < links.length; i++) {
      int cell = STRIDE * links[i];
      cells[cell] += first[i];
      cells[cell + 1] += second[i];
      if (third[i] < cells[cell + 2]) {
        cells[cell + 2] = third[i];
      }
    }
  }
}
