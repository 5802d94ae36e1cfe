package org.headroom.simulator.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One queue in one round.
 *
 * @param passing the share of each flow's rate that gets through
 * @param ceiling the most that gets through of any flow
 * @param waitingAbove flows that send more than this wait in the queue
 * @param utilisation the load over the capacity
 */
record LinkQueue(
    double passing, double ceiling, double waitingAbove, double utilisation, boolean congested) {
  private static final double EARLIEST_CONGESTION = 0.99;

  /** In packets. The threshold is the one that DCTCP marks at on a link of 10 Gbit/s. */
  private static final int BUFFER = 200;

  private static final int MARKING_THRESHOLD = 65;
  private static final double FULL_BUFFER_SECONDS = 0.1;

  /**
   * What a packet meets.
   *
   * @param delay the mean wait, in seconds
   * @param marked the share of the packets that get an ECN mark
   */
  record Wait(double delay, double marked) {
    Wait then(Wait next) {
      return new Wait(delay + next.delay, 1 - (1 - marked) * (1 - next.marked));
    }
  }

  /**
   * A queue that cuts all its flows in the same proportion.
   *
   * @param knee the utilisation above which it congests in this round
   */
  static LinkQueue fifo(double load, double capacity, double knee) {
    double infinite = Double.POSITIVE_INFINITY;
    boolean congested = load > capacity * knee;
    return new LinkQueue(
        Math.min(1, capacity / load), infinite, -infinite, load / capacity, congested);
  }

  /** A queue that cuts only its largest flows, as fq_codel does. */
  static LinkQueue fair(DoubleStream flows, double capacity, double knee) {
    double[] rates = flows.toArray();
    double[] rising = Arrays.stream(rates).sorted().toArray();
    double waiting = waterLevel(rising, capacity * knee);
    double used = Arrays.stream(rates).sum() / capacity;
    return new LinkQueue(1, waterLevel(rising, capacity), waiting, used, Double.isFinite(waiting));
  }

  /** This queue, kept full by a rival. Under fair queueing only the rival waits behind its own. */
  LinkQueue filled() {
    return waitingAbove >= 0
        ? this
        : new LinkQueue(passing, ceiling, waitingAbove, Double.POSITIVE_INFINITY, true);
  }

  double delivered(double rate) {
    return Math.min(passing * rate, ceiling);
  }

  boolean holds(double rate) {
    return rate > waitingAbove;
  }

  /** By the M/M/1/K queue, which holds n packets with a probability in proportion to ρ^n. */
  Wait steadyState() {
    // Summed from the likeliest length, so that no power overflows.
    boolean filling = utilisation > 1;
    double ratio = filling ? 1 / utilisation : utilisation;
    double total = 0;
    double packets = 0;
    double marked = 0;
    double weight = 1;
    for (int step = 0; step <= BUFFER; step++, weight *= ratio) {
      int length = filling ? BUFFER - step : step;
      total += weight;
      packets += weight * length;
      marked += length > MARKING_THRESHOLD ? weight : 0;
    }
    return new Wait(FULL_BUFFER_SECONDS * packets / total / BUFFER, marked / total);
  }

  /** The usual knee, from a number that is uniform on [0, 1). */
  static double knee(double uniform) {
    return EARLIEST_CONGESTION + (1 - EARLIEST_CONGESTION) * uniform;
  }

  /** The rate to which the largest flows must be cut for all to fit; infinite if they do. */
  private static double waterLevel(double[] rising, double capacity) {
    double left = capacity;
    for (int i = 0; i < rising.length; i++) {
      double level = left / (rising.length - i);
      if (rising[i] > level) {
        return level;
      }
      left -= rising[i];
    }
    return Double.POSITIVE_INFINITY;
  }
}
