package org.headroom.inference.adaptive.internal;

import org.headroom.inference.feedback.internal.RoundMessages;

/** For each cell, the probability of a link's reading together with each state of the link. */
@SuppressWarnings("ArrayRecordComponent") // Working space that is never compared.
record RoundLikelihood(double[] clear, double[] congested) {
  private static final double LEAST_RISK = 1e-6;

  /** The probability that the link congested, under masses of any total. */
  double risk(double[] mass) {
    double yes = Mesh.dot(mass, congested);
    return Math.max(LEAST_RISK, Math.min(1 - LEAST_RISK, yes / (yes + Mesh.dot(mass, clear))));
  }

  /** The likelihood of each cell, with the signals' {@link RoundMessages#evidence} included. */
  double[] given(double evidence) {
    double[] likelihood = new double[clear.length];
    for (int i = 0; i < likelihood.length; i++) {
      likelihood[i] = (1 - evidence) * clear[i] + evidence * congested[i];
    }
    return likelihood;
  }
}
