package org.headroom.inference.grid.internal;

/**
 * Where a link stood when a round began.
 *
 * @param noticed the probability that some flow would notice congestion by itself
 */
record LinkPrediction(int medianCell, int loadTick, double noticed) {
  int loadCell() {
    return loadTick / CurveTable.TICKS;
  }
}
