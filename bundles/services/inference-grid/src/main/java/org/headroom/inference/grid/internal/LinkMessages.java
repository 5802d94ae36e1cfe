package org.headroom.inference.grid.internal;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.inference.grid.internal.ExpectedCounts.Count;

/**
 * The links' side of belief propagation within one round. A link is clear, or congested with one of
 * its flows as the witness, or congested without one.
 */
final class LinkMessages {
  /** A link that is less likely than this to have congested does not split groups. */
  private static final double SUSPECT = 1e-3;

  /** Messages stay this far from certainty, so that they can be divided out again. */
  private static final double LEAST_ODDS = 1e-9;

  /**
   * Where fewer flows than this are expected to notice, signals come from witnesses. Two of those
   * mean two congested links, so they are not grouped.
   */
  private static final double RARE = 0.3;

  private final RoundMessages round;
  private final Incidence crossings;
  private final RouteMessages messages;
  private final double[] marks;
  private final double[] evidence;
  private final double[] congested;

  /** By entry: the last message, as odds of congestion and the chance of not being the witness. */
  private final double[] odds;

  private final double[] spared;

  private final FlowGrouper grouper;
  private final FlowGroupFactor[] groupOf;
  private final double[] routeClear;
  private final long[] suspects;
  private final Signal[] signals;
  private final ScaledProduct innocence = new ScaledProduct();

  /** Tells the flows each link's risk. */
  LinkMessages(RoundMessages round, RouteMessages messages) {
    this.round = round;
    this.messages = messages;
    Network network = round.observation().network();
    crossings = network.crossings();
    marks = new double[network.linkCount()];
    evidence = new double[marks.length];
    congested = new double[marks.length];
    odds = new double[crossings.entries()];
    spared = new double[odds.length];
    int most = IntStream.range(0, marks.length).map(crossings::size).max().orElse(0);
    grouper = new FlowGrouper(most);
    groupOf = new FlowGroupFactor[most];
    routeClear = new double[most];
    suspects = new long[most];
    signals = new Signal[most];
    for (int link = 0; link < marks.length; link++) {
      // Forty bits, so that sums along routes are exact in any order.
      marks[link] =
          (double) (new SplittableRandom(network.peers().position(link)).nextLong() >>> 24);
      double risk = round.risk(link);
      double notWitness = 1 - risk / crossings.size(link);
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        odds[entry] = risk / (1 - risk);
        spared[entry] = notWitness;
        messages.tell(crossings.at(entry), 1 - risk, notWitness, mark(link, risk), 1 - risk);
      }
    }
  }

  double[] evidence() {
    return evidence;
  }

  /** Lets one link hear its flows and answer them. */
  void update(int link, FeedbackRates rates, boolean damped, ExpectedCounts counts) {
    int flows = crossings.size(link);
    int signalling = 0;
    double witnesses = 0;
    grouper.reset(flows);
    // A short loop of its own lets the cache misses overlap, which on a large network is the cost.
    for (int i = 0, entry = crossings.start(link); i < flows; i++, entry++) {
      int flow = crossings.at(entry);
      routeClear[i] = messages.clear(flow);
      suspects[i] = messages.suspects(flow);
      signals[i] = round.observation().signal(flow);
    }
    for (int i = 0, entry = crossings.start(link); i < flows; i++, entry++) {
      int flow = crossings.at(entry);
      Signal signal = signals[i];
      double othersClear = routeClear[i] * (1 + odds[entry]);
      double othersSpare = Math.min(1, messages.spared(flow) / spared[entry]);
      boolean apart = signal == Signal.CONGESTED && messages.detection(flow) * flows < RARE;
      groupOf[i] = grouper.of(apart ? -1L - flow : suspects[i]);
      witnesses +=
          groupOf[i].add(
              signal, othersClear, othersSpare, messages.detection(flow), rates.falseAlarm());
      signalling += signal == Signal.CONGESTED ? 1 : 0;
    }
    innocence.reset();
    for (int group = 0; group < grouper.count(); group++) {
      innocence.times(grouper.get(group).weigh());
    }
    WitnessWeights witness = WitnessWeights.of(rates, Math.max(1, flows), signalling);
    double likelihood = witness.likelihood(witnesses);
    evidence[link] = likelihood / (likelihood + innocence.get());
    double oddsBeforeWitness = round.risk(link) / (1 - round.risk(link)) / innocence.get();
    double clear = 1 / (1 + oddsBeforeWitness * likelihood);
    counts.add(Count.MOVEMENT, Math.abs(1 - clear - congested[link]));
    congested[link] = 1 - clear;
    if (round.isHeard(link)) {
      counts.add(Count.AMBIGUITY, clear * (1 - clear));
      witness.count(1 - clear, witnesses, counts);
    }
    answer(link, witness, witnesses, oddsBeforeWitness, damped);
  }

  private void answer(
      int link,
      WitnessWeights witness,
      double witnesses,
      double oddsBeforeWitness,
      boolean damped) {
    double clear = 1 - congested[link];
    double mark = mark(link, congested[link]);
    for (int i = 0, entry = crossings.start(link); entry < crossings.end(link); i++, entry++) {
      FlowGroupFactor group = groupOf[i];
      double likelihood =
          witness.likelihood(Math.max(0, witnesses - group.witnesses()) + group.size());
      double fresh = oddsBeforeWitness * group.ratio() * likelihood;
      fresh = Math.max(LEAST_ODDS, Math.min(1 / LEAST_ODDS, fresh));
      odds[entry] = damped ? Math.sqrt(fresh * odds[entry]) : fresh;
      double clearWithout = 1 / (1 + odds[entry]);
      spared[entry] = 1 - (1 - clearWithout) * witness.each() / likelihood;
      messages.tell(crossings.at(entry), clearWithout, spared[entry], mark, clear * group.safe());
    }
  }

  private double mark(int link, double probability) {
    return probability > SUSPECT ? marks[link] : 0;
  }
}
