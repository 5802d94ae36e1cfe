package org.headroom.inference.ep.internal;

/**
 * A link's belief without one round's site, split by whether that round's load congested the link.
 *
 * <p>Only the less likely outcome is integrated, since it alone needs all its digits; the other is
 * what remains. Each site has one of these, which every update overwrites.
 */
final class Cavity {
  /** Of the log capacity, about the link's centre. */
  double mean;

  double variance;

  /** Whether the belief is still a sound one without the site. */
  boolean usable;

  /** The score counts sds of the log capacity, towards where the rarer outcome is likelier. */
  boolean congestionIsRare;

  private double rareMass;
  private double rareScore;
  private double rareVariance;
  private double splitMean;
  private double splitVariance;

  /**
   * Whether the last split will do, because the mean has since moved by less than this share of the
   * sd, and the variance by less than this share of itself. If not, a new split must follow.
   */
  boolean keepsSplit(double slack) {
    double moved = mean - splitMean;
    if (moved * moved < slack * slack * variance
        && Math.abs(variance - splitVariance) < slack * variance) {
      return true;
    }
    splitMean = mean;
    splitVariance = variance;
    return false;
  }

  /**
   * Notes the rarer outcome's probability, and the mean and variance that it leaves of the score.
   */
  void rare(double mass, double score, double scoreVariance) {
    rareMass = mass;
    rareScore = score;
    rareVariance = scoreVariance;
  }

  /** The odds of congestion. */
  double odds() {
    double rare = rareMass < OrFactors.LEAST_ODDS ? OrFactors.LEAST_ODDS : rareMass;
    return congestionIsRare ? rare / (1 - rare) : (1 - rare) / rare;
  }

  /** Becomes the tilted distribution: the two outcomes, with this probability of congestion. */
  void tilt(double congested) {
    double weight = congestionIsRare ? congested : 1 - congested;
    double scale = 1 / (1 - rareMass);
    double commonScore = -rareMass * rareScore * scale;
    double commonVariance =
        (1 - rareMass * (rareVariance + rareScore * rareScore)) * scale - commonScore * commonScore;
    double gap = rareScore - commonScore;
    mean += (congestionIsRare ? -1 : 1) * Math.sqrt(variance) * (commonScore + weight * gap);
    variance *= weight * rareVariance + (1 - weight) * (commonVariance + weight * gap * gap);
  }
}
