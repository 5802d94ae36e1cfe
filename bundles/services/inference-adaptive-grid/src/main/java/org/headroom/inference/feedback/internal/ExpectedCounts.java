package org.headroom.inference.feedback.internal;

import java.util.Arrays;
import org.headroom.api.Peers;

/** Expected counts of hidden events: the E step for the feedback's rates. */
final class ExpectedCounts {
  /** Each rate is one count over another. Do not reorder: they are saved in this order. */
  enum Count {
    /** Flows that reported from a congested route. */
    EXPOSED,
    /** Those of them that noticed it by themselves. */
    DETECTED,
    /** Flows that reported from a clear route. */
    SAFE,
    /** Those of them that signalled all the same. */
    FALSE_ALARMS,
    /** Links that congested. */
    CONGESTED,
    /** Those of them whose signal got through. */
    DELIVERED,
    /** Delivered links on which some flow signalled. */
    SIGNALLED,
    /** Those of them that needed no witness once another flow had signalled. */
    OPTIONAL_WITNESS,
    /** The variance of the links' states. */
    AMBIGUITY,
    /** How far the links' probabilities of congestion moved in the last pass. */
    MOVEMENT
  }

  private final double[] counts = new double[Count.values().length];

  double get(Count count) {
    return counts[index(count)];
  }

  void add(Count count, double amount) {
    counts[index(count)] += amount;
  }

  /** These counts plus a multiple of others. */
  ExpectedCounts plus(double factor, ExpectedCounts other) {
    ExpectedCounts sum = new ExpectedCounts();
    Arrays.setAll(sum.counts, i -> Math.max(0, counts[i] + factor * other.counts[i]));
    return sum;
  }

  /** Turns one part's counts into those of the whole network. */
  void complete(Peers peers) {
    peers.sum(counts);
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would box in the innermost loop.
  private static int index(Count count) {
    return count.ordinal();
  }

  void write(StateOutput out) {
    out.doubles(counts);
  }

  void read(StateInput in) {
    in.doubles(counts);
  }
}
