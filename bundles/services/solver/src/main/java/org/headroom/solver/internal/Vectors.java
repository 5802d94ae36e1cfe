package org.headroom.solver.internal;

import org.headroom.api.Peers;

/** Arithmetic on one value for each link. */
final class Vectors {
  private Vectors() {}

  /** The inner product over this part's links. */
  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int link = 0; link < left.length; link++) {
      sum += left[link] * right[link];
    }
    return sum;
  }

  /** The sum of one value from each part. */
  static double sum(Peers peers, double own) {
    double[] value = {own};
    peers.sum(value);
    return value[0];
  }

  /** The largest of one value from each part. */
  static double max(Peers peers, double own) {
    double[] value = {own};
    peers.max(value);
    return value[0];
  }
}
