package org.headroom.controller;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * The flows that something outside the network holds below their grants. It is worked out from the
 * last few rounds, and keeps no state. A round in which a flow signalled from a congested link says
 * nothing about that flow.
 *
 * <p>A flow has <em>no more to send</em> while it stays short of its grant and those shares
 * multiply to under 70%: at once for a large shortfall, and after a few rounds for a small one.
 *
 * <p>A flow has <em>a bottleneck of its own</em> if it signalled alone and got less than its grant,
 * and was not short in silence. That may be a link that its route leaves out, where pushing would
 * starve other flows. So it backs off, and then probes as TCP does: with a the rounds since,
 *
 * <pre>
 * ceiling = what it got · (0.95 + 0.01 · 1.5^a)
 * </pre>
 *
 * @param rates what each flow got when it was last held back; infinite for a flow that is not
 * @param ceilings for a flow with a bottleneck of its own, the most to grant it; else infinite
 */
record FlowLimits(Values rates, Values ceilings) {
  private static final double LIMITED = 0.7;
  private static final int DEMAND_ROUNDS = 4;

  /** By then a ceiling has nearly doubled, and is dropped. */
  private static final int BOTTLENECK_ROUNDS = 12;

  /**
   * Empty if no flow of any part is limited.
   *
   * @param history observations, oldest first
   */
  static Optional<FlowLimits> of(Network network, List<Observation> history) {
    return of(network, history, new IdentityHashMap<>());
  }

  /** The same, with the shares of earlier calls in {@code known}, which this keeps up to date. */
  static Optional<FlowLimits> of(
      Network network, List<Observation> history, Map<Observation, RoundShares> known) {
    // The parts of a cluster must all work out the same rounds, whatever each remembers.
    int kept = network.peers().alone() ? Math.min(BOTTLENECK_ROUNDS, history.size()) : 0;
    known.keySet().retainAll(history.subList(history.size() - kept, history.size()));
    double[] telling = new double[Math.min(BOTTLENECK_ROUNDS, history.size())];
    Arrays.setAll(telling, age -> hasFlowHeldBack(history.get(history.size() - 1 - age)) ? 1 : 0);
    network.peers().max(telling);
    if (Arrays.stream(telling).sum() == 0) {
      return Optional.empty();
    }
    Search search = new Search(network);
    for (int age = 0; age < telling.length; age++) {
      if (age < DEMAND_ROUNDS || telling[age] == 1) {
        int at = history.size() - 1 - age;
        search.lookBack(
            known.computeIfAbsent(history.get(at), unused -> new RoundShares(history, at)), age);
      }
    }
    FlowLimits found = search.result();
    double[] limited = {found.rates().stream().anyMatch(Double::isFinite) ? 1 : 0};
    network.peers().max(limited);
    return limited[0] == 1 ? Optional.of(found) : Optional.empty();
  }

  private static boolean hasFlowHeldBack(Observation round) {
    Values rates = round.rates();
    Values granted = round.granted();
    for (int flow = 0; flow < rates.size(); flow++) {
      double rate = rates.get(flow);
      if (rate < RoundShares.NOT_ALL * granted.get(flow)) {
        Signal signal = round.signal(flow);
        if (signal == Signal.CONGESTED
            || (signal == Signal.CLEAR && rate < RoundShares.SHORT * granted.get(flow))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Goes back through the rounds, newest first. */
  private static final class Search {
    private final Network network;
    private final double[] demand;
    private final double[] product;
    private final double[] bottleneck;
    private final int[] bottleneckAge;
    private final int[] hits;
    private final BitSet usedItsGrant = new BitSet();
    private final BitSet shortInSilence = new BitSet();

    Search(Network network) {
      this.network = network;
      demand = new double[network.flowCount()];
      product = new double[demand.length];
      bottleneck = new double[demand.length];
      bottleneckAge = new int[demand.length];
      hits = new int[demand.length];
      Arrays.fill(product, 1);
    }

    void lookBack(RoundShares shares, int age) {
      Observation round = shares.round();
      IntUnaryOperator today = round.network().flowNumbersIn(network);
      for (int then = 0; age < DEMAND_ROUNDS && then < round.rates().size(); then++) {
        if (shares.usedItsGrant(then) && today.applyAsInt(then) >= 0) {
          usedItsGrant.set(today.applyAsInt(then));
        }
      }
      shares.forEachHeldBack(
          (then, share, signalled) -> {
            int flow = today.applyAsInt(then);
            double got = round.rates().get(then);
            if (flow >= 0 && signalled && shares.gotNotAll(then)) {
              noteBottleneck(flow, got, share, age);
            }
            if (flow >= 0 && share < RoundShares.SHORT) {
              noteShortfall(flow, got, share, age, signalled);
            }
          });
    }

    private void noteBottleneck(int flow, double got, double share, int age) {
      if (hits[flow] == 0) {
        bottleneck[flow] = got;
        bottleneckAge[flow] = age;
      }
      // A flow that goes idle also falls far short, and may signal by chance: that takes two.
      hits[flow] += share < LIMITED ? 1 : 2;
    }

    private void noteShortfall(int flow, double got, double share, int age, boolean signalled) {
      if (!signalled) {
        shortInSilence.set(flow);
      }
      if (age < DEMAND_ROUNDS && !usedItsGrant.get(flow)) {
        demand[flow] = product[flow] == 1 ? got : demand[flow];
        product[flow] *= share;
      }
    }

    FlowLimits result() {
      IntPredicate held =
          flow -> hits[flow] > 1 && bottleneck[flow] > 0 && !shortInSilence.get(flow);
      return new FlowLimits(
          Values.tabulate(
              demand.length,
              flow ->
                  held.test(flow)
                      ? bottleneck[flow]
                      : product[flow] < LIMITED ? demand[flow] : Double.POSITIVE_INFINITY),
          Values.tabulate(
              demand.length,
              flow ->
                  held.test(flow)
                      ? bottleneck[flow] * (0.95 + 0.01 * Math.pow(1.5, bottleneckAge[flow]))
                      : Double.POSITIVE_INFINITY));
    }
  }
}
