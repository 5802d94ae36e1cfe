package org.headroom.inference.ep.internal;

/**
 * A link's belief without one round's site, split by whether that round's load congested the link.
 *
 * <p>Only the less likely outcome is integrated, since it alone needs all its digits; the other is
 * what remains. Each link has one of these, which every update overwrites.
 */
final class Cavity {
  /** Of the log capacity, about the link's centre. */
  double mean;

  double variance;

  /** Whether the belief is still a sound one without the site. */
  boolean usable;

  private boolean congestionIsRare;
  private double rareMass;
  private double rareOffset;
  private double rareVariance;

  /**
   * Notes the rarer outcome: its probability, how far it moves the mean, and the variance it
   * leaves.
   */
  void rare(boolean congestion, double mass, double offset, double varianceLeft) {
    congestionIsRare = congestion;
    rareMass = mass;
    rareOffset = offset;
    rareVariance = varianceLeft;
  }

  /** The odds of congestion. */
  double odds() {
    double rare = rareMass < Alarms.LEAST_ODDS ? Alarms.LEAST_ODDS : rareMass;
    return congestionIsRare ? rare / (1 - rare) : (1 - rare) / rare;
  }

  /** Becomes the tilted distribution: the two outcomes, with this probability of congestion. */
  void tilt(double congested) {
    double weight = congestionIsRare ? congested : 1 - congested;
    double scale = 1 / (1 - rareMass);
    double commonOffset = -rareMass * rareOffset * scale;
    double commonVariance =
        (variance - rareMass * (rareVariance + rareOffset * rareOffset)) * scale
            - commonOffset * commonOffset;
    double gap = rareOffset - commonOffset;
    mean += commonOffset + weight * gap;
    variance = weight * rareVariance + (1 - weight) * (commonVariance + weight * gap * gap);
  }
}
