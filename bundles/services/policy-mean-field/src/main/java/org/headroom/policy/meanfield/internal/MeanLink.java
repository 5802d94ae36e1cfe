package org.headroom.policy.meanfield.internal;

import org.headroom.api.CongestionCurve;
import org.headroom.api.LogNormal;

/** The one link that stands for all, and what a round at a given risk would teach about it. */
final class MeanLink {
  private static final int NODES = 2000;
  private static final double REACH = 7;

  private final CongestionCurve curve;
  private final LogNormal belief;
  private final double mean;
  private final double variance;
  private final double[] capacities = new double[NODES];
  private final double[] masses = new double[NODES];

  MeanLink(CongestionCurve curve, LogNormal belief) {
    this.curve = curve;
    this.belief = belief;
    mean = belief.mean();
    variance = belief.sd() * belief.sd();
    double step = 2 * REACH / NODES;
    for (int node = 0; node < NODES; node++) {
      double score = (node + 0.5) * step - REACH;
      capacities[node] = Math.exp(belief.mu() + belief.sigma() * score);
      masses[node] = step * Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI);
    }
  }

  double variance() {
    return variance;
  }

  /** Aims the link at the load that congests it with this probability. */
  Aim aim(double risk) {
    double load = curve.loadAt(belief, risk);
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int node = 0; node < NODES; node++) {
      double congested = masses[node] * curve.probability(load / capacities[node]);
      double offset = capacities[node] - mean;
      mass += congested;
      first += congested * offset;
      second += congested * offset * offset;
    }
    return new Aim(risk, (load - mean) * (load - mean), variance, mass, first, second);
  }

  /**
   * A load, and the part of the belief in which it congests.
   *
   * @param cost the squared distance from the load to the belief's mean
   * @param variance of the whole belief
   * @param mass of the congested part; {@code first} and {@code second} are its moments about the
   *     belief's mean
   */
  record Aim(double risk, double cost, double variance, double mass, double first, double second) {
    /** The variance after a signal that other links would have caused with this probability. */
    double varianceIfSignalled(double otherwise) {
      return reweighted(1, otherwise);
    }

    double varianceIfClear() {
      return reweighted(0, 1);
    }

    private double reweighted(double ifCongested, double ifClear) {
      double extra = ifCongested - ifClear;
      double total = ifClear + extra * mass;
      double shift = extra * first / total;
      return (ifClear * variance + extra * second) / total - shift * shift;
    }
  }
}
