package org.headroom.controller;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

/** What each flow got in one round, beside its grant, and which shortfalls a link explains. */
final class RoundShares {
  /** A flow that got under this share of its grant is short of it. */
  static final double SHORT = 0.9;

  /** Together with a signal, even this share of a grant tells of a bottleneck. */
  static final double NOT_ALL = 0.98;

  /** A late report is about an earlier grant, so a flow must be short of these many. */
  private static final int GRANTS = 3;

  private final Observation round;
  private final BitSet usedItsGrant = new BitSet();
  private final BitSet heldBack = new BitSet();

  /** Only of the flows that were held back, since a dozen rounds of these are kept. */
  private final double[] heldBackShares;

  /** Takes a flow that got less than its grant for no reason that its links explain. */
  interface Visitor {
    /** The share is of the least recent grant. */
    void visit(int flow, double share, boolean signalled);
  }

  /** For one round of a history, oldest first. All parts of a network must make it together. */
  RoundShares(List<Observation> history, int at) {
    round = history.get(at);
    double[] shares = shares(round, history.subList(Math.max(0, at + 1 - GRANTS), at));
    double[] congestedHops = new double[shares.length];
    round.network().routes().gather(congestedLinks(shares), congestedHops);
    round.network().peers().sumAlongRoutes(congestedHops);
    for (int flow = 0; flow < shares.length; flow++) {
      Signal signal = round.signal(flow);
      boolean alone = signal == Signal.CONGESTED && congestedHops[flow] == 0;
      if (signal != Signal.UNKNOWN && shares[flow] >= SHORT) {
        usedItsGrant.set(flow);
      }
      if (alone
          ? shares[flow] < SHORT || gotNotAll(flow)
          : signal == Signal.CLEAR && shares[flow] < SHORT) {
        heldBack.set(flow);
      }
    }
    heldBackShares = heldBack.stream().mapToDouble(flow -> shares[flow]).toArray();
  }

  Observation round() {
    return round;
  }

  boolean usedItsGrant(int flow) {
    return usedItsGrant.get(flow);
  }

  boolean gotNotAll(int flow) {
    return round.rates().get(flow) < NOT_ALL * round.granted().get(flow);
  }

  /** Visits the flows that fell short in silence, or that signalled although no link congested. */
  void forEachHeldBack(Visitor visitor) {
    for (int i = 0, flow = -1; i < heldBackShares.length; i++) {
      flow = heldBack.nextSetBit(flow + 1);
      visitor.visit(flow, heldBackShares[i], round.signal(flow) == Signal.CONGESTED);
    }
  }

  private static double[] shares(Observation round, List<Observation> earlierRounds) {
    double[] least = round.granted().toArray();
    for (Observation earlier : earlierRounds) {
      IntUnaryOperator numbers = round.network().flowNumbersIn(earlier.network());
      for (int flow = 0; flow < least.length; flow++) {
        int then = numbers.applyAsInt(flow);
        least[flow] = then < 0 ? least[flow] : Math.min(least[flow], earlier.granted().get(then));
      }
    }
    for (int flow = 0; flow < least.length; flow++) {
      least[flow] = least[flow] > 0 ? round.rates().get(flow) / least[flow] : 1;
    }
    return least;
  }

  /**
   * 1 for each link that congested. One did if most of its flows signalled, and so did most of
   * those that got their grants, which have no trouble of their own to signal; or if all its flows
   * lost about the same share.
   */
  private double[] congestedLinks(double[] shares) {
    Incidence crossings = round.network().crossings();
    double[] congested = new double[crossings.rows()];
    for (int link = 0; link < congested.length; link++) {
      int ofAll = 0;
      int ofServed = 0;
      double least = 1;
      double most = 0;
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        int flow = crossings.at(entry);
        Signal signal = round.signal(flow);
        int vote = signal == Signal.CONGESTED ? 1 : signal == Signal.CLEAR ? -1 : 0;
        ofAll += vote;
        if (vote != 0) {
          double share = round.rates().get(flow) / round.granted().get(flow);
          least = Math.min(least, share);
          most = Math.max(most, share);
        }
        ofServed += shares[flow] >= SHORT ? vote : 0;
      }
      boolean alike = most < NOT_ALL && least > SHORT * most;
      congested[link] = alike || (ofAll >= 0 && ofServed >= 0) ? 1 : 0;
    }
    return congested;
  }
}
