package org.headroom.policy.meanfield.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.service.Interruption;

/**
 * How much the links of a network have to do with each other. Links without flows are left out.
 *
 * @param hops the mean length of a route (the paper's L_R)
 * @param neighbours the mean number of links that share a flow with a link, itself included (L_C)
 * @param usedLinks how many links carry a flow
 */
record LinkCoupling(double hops, double neighbours, int usedLinks) {
  /** With more links in use than this, L_C comes from a sample of about this size. */
  static final int SAMPLE = 512;

  /** Measures the whole network. This is collective. */
  static LinkCoupling of(Network network) {
    Peers peers = network.peers();
    Incidence crossings = network.crossings();
    int[] used =
        IntStream.range(0, network.linkCount()).filter(link -> crossings.size(link) > 0).toArray();
    long flows = IntStream.range(0, network.flowCount()).filter(peers::counts).count();
    double[] totals = {network.routes().entries(), (double) flows, used.length};
    peers.sum(totals);
    if (totals[1] == 0) {
      return new LinkCoupling(1, 1, 0);
    }
    double share = SAMPLE / totals[2];
    int[] sample =
        Arrays.stream(used)
            .filter(link -> new SplittableRandom(peers.position(link)).nextDouble() < share)
            .toArray();
    double[] sampled = {countNeighbours(network, sample), sample.length};
    peers.sum(sampled);
    return new LinkCoupling(totals[0] / totals[1], sampled[0] / sampled[1], (int) totals[2]);
  }

  private static double countNeighbours(Network network, int[] links) {
    WholeRoutes routes = WholeRoutes.of(network);
    Incidence crossings = network.crossings();
    BitSet met = new BitSet();
    double total = 0;
    for (int link : links) {
      Interruption.check();
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        routes.mark(crossings.at(entry), met);
      }
      total += met.cardinality();
      met.clear();
    }
    return total;
  }
}
