package org.headroom.controller;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * Finds the flows that something outside the network holds below their grants: they have no more to
 * send, or sit behind a bottleneck of their own. It keeps no state, and reads the last few rounds.
 *
 * <p>A flow is <em>short</em> in a round if it got under 90% of its grant. It counts as limited, at
 * the rate that it last got, while it stays short and those shares multiply to under 70%: at once
 * for a large shortfall, and after a few rounds for a small one, which may be noise. A round in
 * which it signalled from a congested link says nothing either way.
 */
final class DemandEstimator {
  private static final double SHORT = 0.9;
  private static final double LIMITED = 0.7;
  private static final int ROUNDS = 4;

  /** A late report is about an earlier grant, so a flow must be short of these many. */
  private static final int GRANTS = 3;

  private DemandEstimator() {}

  /**
   * For each flow of the network its limit, or infinity; empty if no flow of any part is short.
   *
   * @param history observations, oldest first
   */
  static Optional<Values> limits(Network network, List<Observation> history) {
    int oldest = Math.max(0, history.size() - ROUNDS);
    double[] anyShort = {
      history.subList(oldest, history.size()).stream().anyMatch(DemandEstimator::hasShortFlow)
          ? 1
          : 0
    };
    network.peers().max(anyShort);
    if (anyShort[0] == 0) {
      return Optional.empty();
    }
    double[] limits = new double[network.flowCount()];
    double[] product = new double[limits.length];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    Arrays.fill(product, 1);
    BitSet undecided = new BitSet();
    undecided.set(0, limits.length);
    for (int t = history.size() - 1; t >= oldest; t--) {
      Observation round = history.get(t);
      double[] shares = shares(history.subList(Math.max(0, t + 1 - GRANTS), t + 1));
      double[] congested = congestedHops(round, shares);
      IntUnaryOperator numbers = network.flowNumbersIn(round.network());
      for (int flow = undecided.nextSetBit(0); flow >= 0; flow = undecided.nextSetBit(flow + 1)) {
        int then = numbers.applyAsInt(flow);
        Signal signal = then < 0 ? Signal.UNKNOWN : round.signal(then);
        if (signal != Signal.UNKNOWN && shares[then] >= SHORT) {
          undecided.clear(flow);
        } else if (signal == Signal.CLEAR || (signal == Signal.CONGESTED && congested[then] == 0)) {
          limits[flow] = product[flow] == 1 ? round.rates().get(then) : limits[flow];
          product[flow] *= shares[then];
        }
      }
    }
    return Optional.of(
        Values.tabulate(
            limits.length,
            flow -> product[flow] < LIMITED ? limits[flow] : Double.POSITIVE_INFINITY));
  }

  private static boolean hasShortFlow(Observation round) {
    return !round.granted().equals(round.rates())
        && IntStream.range(0, round.rates().size())
            .anyMatch(
                flow ->
                    round.signal(flow) != Signal.UNKNOWN
                        && round.rates().get(flow) < SHORT * round.granted().get(flow));
  }

  /** What each flow got in the last of these rounds, as a share of its least grant in them. */
  private static double[] shares(List<Observation> rounds) {
    Observation last = rounds.get(rounds.size() - 1);
    double[] least = last.granted().toArray();
    for (Observation earlier : rounds.subList(0, rounds.size() - 1)) {
      IntUnaryOperator numbers = last.network().flowNumbersIn(earlier.network());
      for (int flow = 0; flow < least.length; flow++) {
        int then = numbers.applyAsInt(flow);
        least[flow] = then < 0 ? least[flow] : Math.min(least[flow], earlier.granted().get(then));
      }
    }
    Arrays.setAll(least, flow -> least[flow] > 0 ? last.rates().get(flow) / least[flow] : 1);
    return least;
  }

  /**
   * How many links of each flow's route congested. One did if most of its flows signalled, and so
   * did most of those that got their grants, which have no trouble of their own to signal.
   */
  private static double[] congestedHops(Observation round, double[] shares) {
    Network network = round.network();
    Incidence crossings = network.crossings();
    double[] congested = new double[network.linkCount()];
    for (int link = 0; link < congested.length; link++) {
      int ofAll = 0;
      int ofServed = 0;
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        int flow = crossings.at(entry);
        Signal signal = round.signal(flow);
        int vote = signal == Signal.CONGESTED ? 1 : signal == Signal.CLEAR ? -1 : 0;
        ofAll += vote;
        ofServed += shares[flow] >= SHORT ? vote : 0;
      }
      congested[link] = ofAll >= 0 && ofServed >= 0 ? 1 : 0;
    }
    double[] hops = new double[shares.length];
    network.routes().gather(congested, hops);
    network.peers().sumAlongRoutes(hops);
    return hops;
  }
}
