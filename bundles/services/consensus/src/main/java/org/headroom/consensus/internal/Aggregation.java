package org.headroom.consensus.internal;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Peers;
import org.headroom.api.service.Interruption;

/**
 * What one part's link processes can find out by talking to their neighbours. Each method ends with
 * the same exact answer at every process, so the parts stay in step without any global call.
 */
abstract class Aggregation {
  final Peers peers;
  final int links;

  /** The steps taken so far. */
  long steps;

  Aggregation(Peers peers, int links) {
    this.peers = peers;
    this.links = links;
  }

  /** The largest value of any link. */
  abstract double max(IntToDoubleFunction valueOfLink);

  /** How many links say yes. */
  abstract int count(IntPredicate says);

  /** A value for each process. A part without links has one too, since it must know the result. */
  final double[] tabulate(IntToDoubleFunction valueOfLink) {
    double[] values = new double[Math.max(1, links)];
    for (int link = 0; link < links; link++) {
      values[link] = valueOfLink.applyAsDouble(link);
    }
    return values;
  }

  /** One step: the processes offer their values, and get those of the senders. */
  final void exchange(double[] values, int[] senders, double[] inbox) {
    Interruption.check();
    peers.fetch(links == 0 ? new double[0] : values, senders, inbox);
    steps++;
  }
}
