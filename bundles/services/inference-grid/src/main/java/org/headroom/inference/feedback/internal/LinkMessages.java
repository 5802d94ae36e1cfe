package org.headroom.inference.feedback.internal;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * The links' side of belief propagation within one round. A congested link may pick one flow, its
 * <em>witness</em>, that signals for certain. With {@link WitnessWeights#likelihood} as L:
 *
 * <pre>
 * evidence     = L / (L + Π ratio), over all the link's groups
 * odds(group)  = risk / (1 − risk) · L(without that group's reports) / Π ratio of the other groups
 * </pre>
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
  private final FlowFalseAlarms falseAlarms;
  private final double[] hashes;
  private final double[] evidence;
  private final double[] congested;

  /** By entry: the last message, as odds of congestion and the chance of not being the witness. */
  private final double[] odds;

  private final double[] spared;

  private final FlowGrouper grouper = new FlowGrouper();
  private final FlowGroupFactor[] groupOf;
  private final double[] routeClear;
  private final long[] suspects;
  private final Signal[] signals;
  private final ScaledProduct clearRatio = new ScaledProduct();

  /** Tells the flows each link's risk. */
  LinkMessages(RoundMessages round, RouteMessages messages, FlowFalseAlarms falseAlarms) {
    this.falseAlarms = falseAlarms;
    this.round = round;
    this.messages = messages;
    Network network = round.observation().network();
    crossings = network.crossings();
    hashes = new double[network.linkCount()];
    evidence = new double[hashes.length];
    congested = new double[hashes.length];
    odds = new double[crossings.entries()];
    spared = new double[odds.length];
    int most = IntStream.range(0, hashes.length).map(crossings::size).max().orElse(0);

    groupOf = new FlowGroupFactor[most];
    routeClear = new double[most];
    suspects = new long[most];
    signals = new Signal[most];
    for (int link = 0; link < hashes.length; link++) {
      // Forty bits, so that sums along routes are exact in any order.
      hashes[link] =
          (double) (new SplittableRandom(network.peers().position(link)).nextLong() >>> 24);
      double risk = round.risk(link);
      double notWitness = 1 - risk / crossings.size(link);
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        odds[entry] = risk / (1 - risk);
        spared[entry] = notWitness;
        messages.send(crossings.at(entry), 1 - risk, notWitness, hash(link, risk), 1 - risk);
      }
    }
  }

  double[] evidence() {
    return evidence;
  }

  /** Reads the messages of the flows on one link, and sends them new ones. */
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
      double falseAlarm =
          signal == Signal.CONGESTED ? falseAlarms.rate(flow, rates.falseAlarm()) : 0;
      boolean apart = signal == Signal.CONGESTED && messages.detection(flow) * flows < RARE;
      groupOf[i] = grouper.of(apart ? -1L - flow : suspects[i]);
      witnesses +=
          groupOf[i].add(signal, othersClear, othersSpare, messages.detection(flow), falseAlarm);
      signalling += signal == Signal.CONGESTED ? 1 : 0;
    }
    clearRatio.reset();
    grouper.groups().forEach(group -> clearRatio.times(group.weigh()));
    WitnessWeights witness = WitnessWeights.of(rates, Math.max(1, flows), signalling);
    double likelihood = witness.likelihood(witnesses);
    evidence[link] = likelihood / (likelihood + clearRatio.get());
    double oddsBeforeWitness = round.risk(link) / (1 - round.risk(link)) / clearRatio.get();
    double clear = 1 / (1 + oddsBeforeWitness * likelihood);
    counts.add(Count.MOVEMENT, Math.abs(1 - clear - congested[link]));
    congested[link] = 1 - clear;
    if (round.isObserved(link)) {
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
    double hash = hash(link, congested[link]);
    for (int i = 0, entry = crossings.start(link); entry < crossings.end(link); i++, entry++) {
      FlowGroupFactor group = groupOf[i];
      double likelihood =
          witness.likelihood(Math.max(0, witnesses - group.witnesses()) + group.size());
      double fresh = oddsBeforeWitness * group.ratio() * likelihood;
      fresh = Math.max(LEAST_ODDS, Math.min(1 / LEAST_ODDS, fresh));
      odds[entry] = damped ? Math.sqrt(fresh * odds[entry]) : fresh;
      double clearWithout = 1 / (1 + odds[entry]);
      spared[entry] = 1 - (1 - clearWithout) * witness.each() / likelihood;
      messages.send(crossings.at(entry), clearWithout, spared[entry], hash, clear * group.safe());
    }
  }

  private double hash(int link, double probability) {
    return probability > SUSPECT ? hashes[link] : 0;
  }
}
