package org.headroom.inference.feedback.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * The messages from links to their flows within one round. {@link LinkFactor} works them out, and
 * {@link #send} hands them to the routes.
 *
 * <p>Most links are proved clear by their silent flows in the first pass. If those drop out, the
 * later passes cost only as much as the links that are in question.
 */
final class LinkMessages {
  /** A link that is less likely than this to have congested does not split groups. */
  private static final double SUSPECT = 1e-3;

  /** A link drops out once the odds that it congested are lower than this. */
  private static final double SURELY_CLEAR = 1e-12;

  /** A revision leaves out a link with less evidence than this, which no new rates would undo. */
  private static final double CLEAR_FOR_GOOD = 1e-40;

  /** The messages of this many flows fit a core's cache. */
  private static final int FLOWS_IN_BLOCK = 8192;

  /** By link: as {@link RoundMessages#evidence}, and the probability that it congested. */
  final double[] evidence;

  final double[] congested;
  final boolean[] droppedOut;

  /**
   * By link and flow, each as if that flow's group had said nothing: the odds of congestion, and
   * the chance of not being the witness. Null until the link has spoken.
   */
  final double[][] odds;

  final double[][] spared;

  /** Likewise, the probability that the flow's whole route is clear, by all that the link knows. */
  final double[][] safe;

  private final Network network;
  private final double[] hashes;

  /** Tells the flows each link's risk. */
  LinkMessages(RoundMessages round, RouteMessages routes) {
    network = round.observation().network();
    int links = network.linkCount();
    hashes = new double[links];
    evidence = new double[links];
    congested = new double[links];
    droppedOut = new boolean[links];
    odds = new double[links][];
    spared = new double[links][];
    safe = new double[links][];
    for (int link = 0; link < links; link++) {
      evidence[link] = round.evidence(link);
      droppedOut[link] = round.isEvaluated() && evidence[link] < CLEAR_FOR_GOOD;
      // Forty bits, so that sums along routes are exact in any order.
      hashes[link] =
          (double) (new SplittableRandom(network.peers().position(link)).nextLong() >>> 24);
    }
    double[] notWitness = new double[links];
    Arrays.setAll(notWitness, link -> sparedAtFirst(round, link));
    Incidence hops = network.routes();
    for (int flow = 0; flow < hops.rows(); flow++) {
      for (int entry = hops.start(flow); entry < hops.end(flow); entry++) {
        int link = hops.at(entry);
        if (!droppedOut[link]) {
          double risk = round.risk(link);
          routes.send(flow, 1 - risk, notWitness[link], hash(link, risk), 1 - risk);
        }
      }
    }
  }

  void dropIfClear(int link, double oddsOfCongestion) {
    droppedOut[link] = oddsOfCongestion < SURELY_CLEAR;
  }

  static double sparedAtFirst(RoundMessages round, int link) {
    return 1 - round.risk(link) / round.observation().network().crossings().size(link);
  }

  /** Sends every link's messages. Blocks of flows share nothing, so each may have a thread. */
  void send(RouteMessages routes) {
    int blocks = Math.min(16, 1 + network.flowCount() / FLOWS_IN_BLOCK);
    int size = 1 + network.flowCount() / blocks;
    ParallelLoop.overBlocks(blocks, block -> send(routes, block * size, (block + 1) * size));
  }

  private void send(RouteMessages routes, int fromFlow, int toFlow) {
    Incidence crossings = network.crossings();
    for (int link = 0; link < droppedOut.length; link++) {
      if (!droppedOut[link]) {
        double hash = hash(link, congested[link]);
        int first = crossings.start(link);
        for (int i = flowsBefore(crossings, link, fromFlow);
            i < odds[link].length && crossings.at(first + i) < toFlow;
            i++) {
          routes.send(
              crossings.at(first + i),
              1 / (1 + odds[link][i]),
              spared[link][i],
              hash,
              safe[link][i]);
        }
      }
    }
  }

  /** How many of a link's flows have a lower number than this, by binary search. */
  private static int flowsBefore(Incidence crossings, int link, int flow) {
    int low = 0;
    for (int high = flow == 0 ? 0 : crossings.size(link); low < high; ) {
      int middle = (low + high) >>> 1;
      if (crossings.at(crossings.start(link) + middle) < flow) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double hash(int link, double probability) {
    return probability > SUSPECT ? hashes[link] : 0;
  }
}
