package org.headroom.inference.feedback.internal;

import java.util.BitSet;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

/** An observation, with the messages that pass between it and the {@link CapacityModel}. */
public final class RoundMessages {

  /** The share of the old evidence that a revision keeps, or two rounds can oscillate for ever. */
  private static final double DAMPING = 0.4;

  private final Observation observation;
  private final BitSet ignored;
  private final boolean[] observed;
  private final double[] risk;
  private final double[] evidence;
  private final double[] lastPosterior;
  private ExpectedCounts counts = new ExpectedCounts();
  private boolean evaluated;

  /** The ignored flows count as if they had not reported. */
  RoundMessages(Observation whole, BitSet ignored) {
    this.ignored = ignored;
    observation =
        ignored.isEmpty()
            ? whole
            : Observation.of(
                whole.network(),
                whole.rates(),
                flow -> ignored.get(flow) ? Signal.UNKNOWN : whole.signal(flow));
    int links = observation.network().linkCount();
    observed = new boolean[links];
    risk = new double[links];
    evidence = new double[links];
    lastPosterior = new double[links];
    Incidence crossings = observation.network().crossings();
    for (int link = 0; link < links; link++) {
      int entry = crossings.start(link);
      while (entry < crossings.end(link)
          && observation.signal(crossings.at(entry)) == Signal.UNKNOWN) {
        entry++;
      }
      observed[link] = entry < crossings.end(link) && load(link) > 0;
    }
  }

  public Observation observation() {
    return observation;
  }

  public double load(int link) {
    return observation.loads().get(link);
  }

  /** Whether the link had a load and a flow that reported. If not, its time stands still. */
  public boolean isObserved(int link) {
    return observed[link];
  }

  /** The probability that the link congested, without this round's signals (EP's cavity). */
  double risk(int link) {
    return risk[link];
  }

  public void setRisk(int link, double probability) {
    risk[link] = probability;
  }

  /** P(signals | congested) as a share of itself plus P(signals | clear) (EP's site). */
  public double evidence(int link) {
    return evidence[link];
  }

  boolean isEvaluated() {
    return evaluated;
  }

  /** What this round adds to the counts from which the feedback is learnt. */
  ExpectedCounts counts() {
    return counts;
  }

  void update(RoundBeliefPropagation.Result fresh) {
    double kept = evaluated ? DAMPING : 0;
    for (int link = 0; link < risk.length; link++) {
      evidence[link] = kept * evidence[link] + (1 - kept) * fresh.evidence().get(link);
      lastPosterior[link] = posterior(risk[link], fresh.evidence().get(link));
    }
    counts = fresh.counts();
    evaluated = true;
  }

  /** The most by which a link's probability of congestion has moved since the last evaluation. */
  double staleness() {
    double most = 0;
    for (int link = 0; link < risk.length; link++) {
      most = Math.max(most, Math.abs(posterior(risk[link], evidence[link]) - lastPosterior[link]));
    }
    return most;
  }

  private static double posterior(double risk, double evidence) {
    double congested = risk * evidence;
    return congested == 0 ? 0 : congested / (congested + (1 - risk) * (1 - evidence));
  }

  void write(StateOutput out) {
    out.bits(ignored);
    out.doubles(evidence);
    out.doubles(lastPosterior);
    counts.write(out);
  }

  static RoundMessages read(StateInput in, Observation whole) {
    RoundMessages round = new RoundMessages(whole, in.bits());
    in.doubles(round.evidence);
    in.doubles(round.lastPosterior);
    round.counts.read(in);
    round.evaluated = true;
    return round;
  }
}
