package org.headroom.inference.ep.internal;

import static org.headroom.api.BadInputException.requireBetween;

/**
 * How much work the inference does.
 *
 * @param window the paper's S_D
 * @param sweeps I_MAX
 * @param damping ε_EP
 * @param patience the most sweeps on the way to convergence
 * @param slack how far a cavity may move within a round, in sds, before it is integrated again
 */
record EpSchedule(int window, int sweeps, double damping, int patience, double slack) {
  EpSchedule {
    requireBetween("window", window, 1, 1000);
    requireBetween("sweeps", sweeps, 1, 1000);
    requireBetween("damping", damping, 0, 0.95);
    requireBetween("patience", patience, 1, 100_000);
    requireBetween("slack", slack, 0, 0.1);
  }
}
