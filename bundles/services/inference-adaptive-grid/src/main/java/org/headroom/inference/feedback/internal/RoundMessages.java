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
  private final BitSet certain = new BitSet();
  private final BitSet observed = new BitSet();
  private final double[] risk;
  private final double[] evidence;
  private final double[] lastPosterior;
  private ExpectedCounts counts = new ExpectedCounts();
  private boolean evaluated;

  RoundMessages(Observation observation) {
    this.observation = observation;
    for (int flow = 0; observation.hasFacts() && flow < observation.rates().size(); flow++) {
      certain.set(flow, observation.facts(flow).certain());
    }
    int links = observation.network().linkCount();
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
      observed.set(link, entry < crossings.end(link) && load(link) > 0);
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
    return observed.get(link);
  }

  /** Whether a flow's signal is beyond doubt, and so no false alarm. */
  boolean isCertain(int flow) {
    return certain.get(flow);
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
    out.bits(flowsWith(Signal.UNKNOWN));
    out.bits(flowsWith(Signal.CONGESTED));
    out.bits(certain);
    out.bits(observed);
    out.doubles(evidence);
    out.doubles(lastPosterior);
    counts.write(out);
  }

  private BitSet flowsWith(Signal signal) {
    BitSet flows = new BitSet();
    for (int flow = 0; flow < observation.rates().size(); flow++) {
      flows.set(flow, observation.signal(flow) == signal);
    }
    return flows;
  }

  /** Reads the signals as they were interpreted, for the flows of the round as it was reported. */
  static RoundMessages read(StateInput in, Observation reported) {
    BitSet unknown = in.bits();
    BitSet congested = in.bits();
    RoundMessages round =
        new RoundMessages(
            Observation.of(
                reported.network(),
                reported.rates(),
                flow ->
                    unknown.get(flow)
                        ? Signal.UNKNOWN
                        : congested.get(flow) ? Signal.CONGESTED : Signal.CLEAR));
    round.certain.or(in.bits());
    round.observed.clear();
    round.observed.or(in.bits());
    in.doubles(round.evidence);
    in.doubles(round.lastPosterior);
    round.counts.read(in);
    round.evaluated = true;
    return round;
  }
}
