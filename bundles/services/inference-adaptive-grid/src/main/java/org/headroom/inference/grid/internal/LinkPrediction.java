package org.headroom.inference.grid.internal;

/**
 * A link's median capacity and its load when a round began, as positions on its grid.
 *
 * @param noticed the probability that some flow would notice congestion by itself
 */
record LinkPrediction(int medianCell, int loadTick, double noticed) {
  int loadCell() {
    return loadTick / CurveTable.TICKS;
  }
}
