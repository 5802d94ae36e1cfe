package org.headroom.inference.grid.internal;

import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

/** An observation, with the messages that pass between it and each link's {@link CapacityHmm}. */
final class RoundMessages {

  /** The share of the old evidence that a revision keeps, or rounds swap their blame for ever. */
  private static final double DAMPING = 0.4;

  private final Observation observation;
  private final boolean[] heard;
  private final LinkPrediction[] places;
  private final double[] risk;
  private final double[] evidence;
  private final double[] verdict;
  private ExpectedCounts counts = new ExpectedCounts();
  private boolean judged;

  RoundMessages(Observation observation) {
    this.observation = observation;
    int links = observation.network().linkCount();
    heard = new boolean[links];
    places = new LinkPrediction[links];
    risk = new double[links];
    evidence = new double[links];
    verdict = new double[links];
    Incidence crossings = observation.network().crossings();
    for (int link = 0; link < links; link++) {
      int entry = crossings.start(link);
      while (entry < crossings.end(link)
          && observation.signal(crossings.at(entry)) == Signal.UNKNOWN) {
        entry++;
      }
      heard[link] = entry < crossings.end(link) && load(link) > 0;
    }
  }

  Observation observation() {
    return observation;
  }

  double load(int link) {
    return observation.loads().get(link);
  }

  /** Whether the link had a load and a flow that reported. If not, its time stands still. */
  boolean isHeard(int link) {
    return heard[link];
  }

  LinkPrediction place(int link) {
    return places[link];
  }

  void place(int link, LinkPrediction prediction) {
    places[link] = prediction;
  }

  /** The probability that the link congested, without this round's signals (EP's cavity). */
  double risk(int link) {
    return risk[link];
  }

  void setRisk(int link, double probability) {
    risk[link] = probability;
  }

  /** P(signals | congested) as a share of itself plus P(signals | clear) (EP's site). */
  double evidence(int link) {
    return evidence[link];
  }

  /** What this round adds to the counts from which the feedback is learnt. */
  ExpectedCounts tally() {
    return counts;
  }

  void judge(RoundBeliefPropagation.Verdict fresh) {
    double kept = judged ? DAMPING : 0;
    for (int link = 0; link < risk.length; link++) {
      evidence[link] = kept * evidence[link] + (1 - kept) * fresh.evidence().get(link);
      verdict[link] = posterior(risk[link], fresh.evidence().get(link));
    }
    counts = fresh.tally();
    judged = true;
  }

  /** The most by which a link's probability of congestion has moved from the last verdict. */
  double staleness() {
    double most = 0;
    for (int link = 0; link < risk.length; link++) {
      most = Math.max(most, Math.abs(posterior(risk[link], evidence[link]) - verdict[link]));
    }
    return most;
  }

  private static double posterior(double risk, double evidence) {
    double congested = risk * evidence;
    return congested == 0 ? 0 : congested / (congested + (1 - risk) * (1 - evidence));
  }
}
