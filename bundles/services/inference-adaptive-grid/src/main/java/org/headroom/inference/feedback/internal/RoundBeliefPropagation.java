package org.headroom.inference.feedback.internal;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Interruption;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * Works out which links congested in one round, by belief propagation, and at the same time how the
 * feedback behaves, by expectation maximisation. All links speak at once, so the result does not
 * depend on how they are spread over a cluster.
 */
final class RoundBeliefPropagation {
  /**
   * The outcome.
   *
   * @param evidence for each link, as {@link RoundMessages#evidence}
   * @param flowCounts this round's counts for each flow
   * @param converged whether the messages came to rest
   */
  record Result(
      Values evidence, ExpectedCounts counts, FlowDetectionCounts flowCounts, boolean converged) {}

  private static final int LEAST_PASSES = 3;
  private static final int MOST_PASSES = 12;

  /** The mean movement of a link's probability at which to stop. */
  private static final double TOLERANCE = 5e-4;

  /** Links are dealt into blocks by the network's size alone, so sums keep their order. */
  private static final int ENTRIES_IN_BLOCK = 50_000;

  private static final int MOST_BLOCKS = 16;

  private final RoundMessages round;
  private final Observation observation;
  private final Network network;
  private final FlowDetectionCounts known;
  private final FlowDetectionCounts seen;
  private final FlowFalseAlarms falseAlarms;
  private final RouteMessages routeMessages;
  private final LinkMessages messages;
  private final List<LinkFactor> factors;
  private final double[] safe;

  RoundBeliefPropagation(
      RoundMessages round, FlowDetectionCounts known, FlowFalseAlarms falseAlarms) {
    this.round = round;
    this.falseAlarms = falseAlarms;
    this.known = known;
    observation = round.observation();
    network = observation.network();
    seen = FlowDetectionCounts.blank(network.flowIds());
    routeMessages = new RouteMessages(network);
    messages = new LinkMessages(round, routeMessages);
    factors =
        Stream.generate(() -> new LinkFactor(round, messages, routeMessages, falseAlarms))
            .limit(Math.min(MOST_BLOCKS, 1 + network.routes().entries() / ENTRIES_IN_BLOCK))
            .toList();
    safe = new double[network.flowCount()];
  }

  /** Evaluates the round, given the counts of all other rounds. */
  Result evaluate(ExpectedCounts others) {
    routeMessages.exchange(safe);
    ExpectedCounts counts = guess();
    boolean converged = false;
    for (int pass = 0; pass < MOST_PASSES && !converged; pass++) {
      Interruption.check();
      FeedbackRates rates = FeedbackRates.of(others.plus(1, counts));
      for (int flow = 0; flow < safe.length; flow++) {
        routeMessages.setDetection(flow, known.detection(flow, rates.detection()));
      }
      counts = updateLinks(rates);
      messages.send(routeMessages);
      routeMessages.exchange(safe);
      count(rates.falseAlarm(), counts);
      converged =
          pass + 1 >= LEAST_PASSES
              && counts.get(Count.MOVEMENT) <= TOLERANCE * network.peers().totalLinks();
    }
    return new Result(Values.of(messages.evidence), counts, seen, converged);
  }

  private ExpectedCounts updateLinks(FeedbackRates rates) {
    ExpectedCounts[] counts = new ExpectedCounts[factors.size()];
    ParallelLoop.overBlocks(
        counts.length,
        block -> {
          counts[block] = new ExpectedCounts();
          for (int link = block; link < network.linkCount(); link += counts.length) {
            if (!messages.droppedOut[link]) {
              factors.get(block).update(link, rates, counts[block]);
            }
          }
        });
    return Stream.of(counts).reduce((sum, more) -> sum.plus(1, more)).orElseThrow();
  }

  /**
   * Starts from the share of signals among the flows at risk. From a higher detection rate, a few
   * true signals would pass for false alarms, and the estimate would never leave that state.
   */
  private ExpectedCounts guess() {
    ExpectedCounts counts = new ExpectedCounts();
    for (int flow = 0; flow < safe.length; flow++) {
      Signal signal = observation.signal(flow);
      if (signal != Signal.UNKNOWN && network.peers().counts(flow)) {
        counts.add(Count.EXPOSED, 1 - routeMessages.clear(flow));
        counts.add(Count.DETECTED, signal == Signal.CONGESTED ? 1 - routeMessages.clear(flow) : 0);
      }
    }
    counts.complete(network.peers());
    return counts;
  }

  private void count(double pooled, ExpectedCounts counts) {
    double allExposed = 0;
    double allDetected = 0;
    double allSafe = 0;
    double allFalse = 0;
    for (int flow = 0; flow < safe.length; flow++) {
      Signal signal = observation.signal(flow);
      double exposed = signal == Signal.UNKNOWN ? 0 : 1 - safe[flow];
      double detected = 0;
      // The pooled rate of false alarms is that of the ordinary flows alone.
      double ordinary = safe[flow] * falseAlarms.ordinary(flow);
      if (signal == Signal.CONGESTED) {
        double falseAlarm = falseAlarms.rate(flow, pooled);
        detected = exposed == 0 ? 0 : exposed * ownShare(flow, falseAlarm);
        ordinary *= pooled / falseAlarm;
      }
      seen.set(flow, exposed, detected);
      if (signal != Signal.UNKNOWN && network.peers().counts(flow)) {
        allExposed += exposed;
        allDetected += detected;
        allSafe += ordinary;
        allFalse += signal == Signal.CONGESTED ? ordinary : 0;
      }
    }
    counts.add(Count.EXPOSED, allExposed);
    counts.add(Count.DETECTED, allDetected);
    counts.add(Count.SAFE, allSafe);
    counts.add(Count.FALSE_ALARMS, allFalse);
    counts.complete(network.peers());
  }

  /** The probability that an exposed flow that signalled had noticed by itself. */
  private double ownShare(int flow, double falseAlarm) {
    double detection = routeMessages.detection(flow);
    return detection / (1 - (1 - falseAlarm) * (1 - detection) * (1 - witness(flow)));
  }

  /** The probability that an exposed flow was made a witness. */
  private double witness(int flow) {
    double exposed = 1 - routeMessages.clear(flow);
    return exposed > 0 ? Math.min(1, (1 - routeMessages.spared(flow)) / exposed) : 0;
  }

  /** After {@link #evaluate}, learns which flows signal for reasons of their own. */
  void learnFalseAlarms(double pooled) {
    for (int flow = 0; flow < safe.length; flow++) {
      if (observation.signal(flow) == Signal.CLEAR) {
        falseAlarms.learnFromSilence(flow, pooled);
      } else if (observation.signal(flow) == Signal.CONGESTED && !round.isCertain(flow)) {
        double unmoved = (1 - routeMessages.detection(flow)) * (1 - witness(flow));
        falseAlarms.learnFromSignal(flow, pooled, safe[flow], unmoved);
      }
    }
  }
}
