package org.headroom.inference.feedback.internal;

import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Signal;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * A link's side of belief propagation within one round. A congested link may pick one flow, its
 * <em>witness</em>, that signals for certain. With {@link WitnessWeights#likelihood} as L:
 *
 * <pre>
 * evidence     = L / (L + Π ratio), over all the link's groups
 * odds(group)  = risk / (1 − risk) · L(without that group's reports) / Π ratio of the other groups
 * </pre>
 *
 * <p>An instance is working space for one thread, which takes one link after another.
 */
final class LinkFactor {
  /** Messages stay this far from certainty, so that they can be divided out again. */
  private static final double LEAST_ODDS = 1e-9;

  /**
   * Where fewer flows than this are expected to notice, signals come from witnesses. Two of those
   * mean two congested links, so they are not grouped.
   */
  private static final double RARE = 0.3;

  private final RoundMessages round;
  private final Incidence crossings;
  private final LinkMessages links;
  private final RouteMessages routes;
  private final FlowFalseAlarms falseAlarms;
  private final FlowGrouper grouper = new FlowGrouper();
  private final ScaledProduct clearRatio = new ScaledProduct();

  /** For each flow of the link in hand. */
  private final FlowGroupFactor[] groupOf;

  private final double[] routeClear;
  private final long[] suspects;
  private final Signal[] signals;
  private final double[] falseAlarm;

  LinkFactor(
      RoundMessages round, LinkMessages links, RouteMessages routes, FlowFalseAlarms falseAlarms) {
    this.round = round;
    this.links = links;
    this.routes = routes;
    this.falseAlarms = falseAlarms;
    crossings = round.observation().network().crossings();
    int most = IntStream.range(0, crossings.rows()).map(crossings::size).max().orElse(0);
    groupOf = new FlowGroupFactor[most];
    routeClear = new double[most];
    suspects = new long[most];
    signals = new Signal[most];
    falseAlarm = new double[most];
  }

  /** Reads the messages of the flows on one link, and works out new ones for them. */
  void update(int link, FeedbackRates rates, ExpectedCounts counts) {
    int flows = crossings.size(link);
    int signalling = fetch(link, rates);
    double witnesses = group(link);
    clearRatio.reset();
    grouper.groups().forEach(group -> clearRatio.times(group.weigh()));
    WitnessWeights witness = WitnessWeights.of(rates, Math.max(1, flows), signalling);
    double likelihood = witness.likelihood(witnesses);
    links.evidence[link] = likelihood / (likelihood + clearRatio.get());
    double oddsBeforeWitness = round.risk(link) / (1 - round.risk(link)) / clearRatio.get();
    double clear = 1 / (1 + oddsBeforeWitness * likelihood);
    counts.add(Count.MOVEMENT, Math.abs(1 - clear - links.congested[link]));
    links.congested[link] = 1 - clear;
    if (round.isObserved(link)) {
      counts.add(Count.AMBIGUITY, clear * (1 - clear));
      witness.count(1 - clear, witnesses, counts);
    }
    links.dropIfClear(link, oddsBeforeWitness * likelihood);
    if (!links.droppedOut[link]) {
      answer(link, witness, witnesses, oddsBeforeWitness);
    }
  }

  /**
   * Returns how many flows signalled. A short loop of its own lets the cache misses overlap, which
   * on a large network is the cost.
   */
  private int fetch(int link, FeedbackRates rates) {
    int signalling = 0;
    for (int i = 0, entry = crossings.start(link); entry < crossings.end(link); i++, entry++) {
      int flow = crossings.at(entry);
      routeClear[i] = routes.clear(flow);
      suspects[i] = routes.suspects(flow);
      signals[i] = round.observation().signal(flow);
      falseAlarm[i] =
          round.isCertain(flow) ? LEAST_ODDS : falseAlarms.rate(flow, rates.falseAlarm());
      signalling += signals[i] == Signal.CONGESTED ? 1 : 0;
    }
    return signalling;
  }

  /** Sorts the flows into groups, with this link's own last message divided out. */
  private double group(int link) {
    int flows = crossings.size(link);
    double[] odds = links.odds[link];
    double oddsAtFirst = round.risk(link) / (1 - round.risk(link));
    double sparedAtFirst = LinkMessages.sparedAtFirst(round, link);
    double witnesses = 0;
    grouper.reset(flows);
    for (int i = 0, entry = crossings.start(link); i < flows; i++, entry++) {
      int flow = crossings.at(entry);
      double othersClear = routeClear[i] * (1 + (odds == null ? oddsAtFirst : odds[i]));
      double spared = odds == null ? sparedAtFirst : links.spared[link][i];
      double othersSpare = Math.min(1, routes.spared(flow) / spared);
      double detection = routes.detection(flow);
      boolean apart = signals[i] == Signal.CONGESTED && detection * flows < RARE;
      groupOf[i] = grouper.of(apart ? -1L - flow : suspects[i]);
      witnesses += groupOf[i].add(signals[i], othersClear, othersSpare, detection, falseAlarm[i]);
    }
    return witnesses;
  }

  private void answer(
      int link, WitnessWeights witness, double witnesses, double oddsBeforeWitness) {
    int flows = crossings.size(link);
    boolean damped = links.odds[link] != null;
    if (!damped) {
      links.odds[link] = new double[flows];
      links.spared[link] = new double[flows];
      links.safe[link] = new double[flows];
    }
    double[] odds = links.odds[link];
    double clear = 1 - links.congested[link];
    for (int i = 0; i < flows; i++) {
      FlowGroupFactor group = groupOf[i];
      double likelihood =
          witness.likelihood(Math.max(0, witnesses - group.witnesses()) + group.size());
      double fresh = oddsBeforeWitness * group.ratio() * likelihood;
      fresh = Math.max(LEAST_ODDS, Math.min(1 / LEAST_ODDS, fresh));
      odds[i] = damped ? Math.sqrt(fresh * odds[i]) : fresh;
      links.spared[link][i] = 1 - odds[i] / (1 + odds[i]) * witness.each() / likelihood;
      links.safe[link][i] = clear * group.safe();
    }
  }
}
