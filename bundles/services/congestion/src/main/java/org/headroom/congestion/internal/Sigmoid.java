package org.headroom.congestion.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.CongestionModel;

/**
 * Log-odds that rise in a straight line with the utilisation.
 *
 * @param midpoint the paper's ρ
 * @param steepness the paper's κ·b, which unlike κ needs no knowledge of the capacity
 */
record Sigmoid(double midpoint, double steepness) implements CongestionModel {
  Sigmoid {
    requireBetween("midpoint", midpoint, 0.05, 3);
    requireBetween("steepness", steepness, 1, 100_000);
  }

  @Override
  public double logOdds(double utilisation) {
    return steepness * (utilisation - midpoint);
  }
}
