package org.headroom.consensus.internal;

import java.util.BitSet;
import org.headroom.api.Values;

/**
 * Finds the dual variable of the choice (the paper's h): a score that just the quota of links pass.
 *
 * <p>As in the paper, the threshold rises when too many pass and falls when too few do. Its step is
 * the secant's, within a bracket, so it has no unit and ends exactly. Each count settles the links
 * on one side. The counts are the same at every process, so one copy of the bracket serves a part.
 */
final class ThresholdSearch {
  private final Aggregation aggregation;

  private final double[] scores;
  private final BitSet chosen = new BitSet();
  private final BitSet open = new BitSet();

  /** How many links of the whole network are still open, and how many of those must be chosen. */
  private int candidates;

  private int places;

  /** Bounds on the open links' scores. */
  private double low;

  private double high;

  ThresholdSearch(Aggregation aggregation, Values scores, int quota) {
    this.aggregation = aggregation;

    this.scores = scores.stream().map(Math::abs).toArray(); // -0.0 has the wrong bits.
    open.set(0, scores.size());
    candidates = aggregation.peers.totalLinks();
    places = quota;
  }

  BitSet run() {
    // Slack links score zero, far from all others, so they would only stretch the bracket.
    boolean raised = split(0);
    boolean loose = true;
    double bias = 1;
    while (places > 0 && places < candidates) {
      if (loose) {
        tighten();
        bias = 1;
      }
      if (low == high) {
        breakTie();
      }
      int before = candidates;
      double surplus = bias * (candidates - places);
      boolean raise = split(threshold(surplus / (surplus + places)));
      loose = candidates == before;
      // The Illinois rule: steps that keep falling short on one side are drawn towards the other.
      bias = raise == raised ? Math.scalb(bias, raise ? 1 : -1) : 1;
      raised = raise;
    }
    if (places > 0) {
      chosen.or(open);
    }
    return chosen;
  }

  /** The score this share of the way up the bracket, and short of its top. */
  private double threshold(double share) {
    // The bits of doubles are in their order and near their logarithm, and have no gaps to miss.
    long from = Double.doubleToLongBits(low);
    long span = Double.doubleToLongBits(high) - from;
    return Double.longBitsToDouble(from + Math.min(span - 1, (long) (share * span)));
  }

  /** Settles the links on one side of a threshold, and says whether too many passed it. */
  private boolean split(double threshold) {
    BitSet passing = new BitSet();
    open.stream().filter(link -> scores[link] > threshold).forEach(passing::set);
    int count = aggregation.count(passing::get);
    boolean tooMany = count > places;
    if (tooMany) {
      open.and(passing);
      candidates = count;
      low = Math.nextUp(threshold);
    } else {
      chosen.or(passing);
      open.andNot(passing);
      candidates -= count;
      places -= count;
      high = threshold;
    }
    return tooMany;
  }

  /** Draws the bracket in to the scores that are in it, which is how ties come to light. */
  private void tighten() {
    high = aggregation.max(link -> open.get(link) ? scores[link] : 0);
    low = -aggregation.max(link -> open.get(link) ? -scores[link] : Double.NEGATIVE_INFINITY);
  }

  /** The open links all have one score: from here on, lower positions score higher. */
  private void breakTie() {
    // Doubles between two powers of two are evenly spaced, which suits the secant.
    high = 0x1p32 + aggregation.peers.totalLinks();
    low = 0x1p32;
    open.stream().forEach(link -> scores[link] = high - aggregation.peers.position(link));
  }
}
