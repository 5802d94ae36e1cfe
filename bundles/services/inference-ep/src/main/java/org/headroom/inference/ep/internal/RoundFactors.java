package org.headroom.inference.ep.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.service.Interruption;

/**
 * One observation's part of the factor graph.
 *
 * <p>It has a site for each link that it says something about: the lognormal that stands in for its
 * likelihood (the paper's μ̃), in the natural parameters of {@link Marginal}.
 */
final class RoundFactors {
  /**
   * The link of each site. Those known to be clear come first, then those on a route that
   * signalled.
   */
  final int[] links;

  /** How many links are known to be clear, because all their flows said so (the paper's ψ⁰). */
  final int cleared;

  final double[] logLoads;
  final double[] precisions;
  final double[] shifts;
  final Cavity[] cavities;
  final OrFactors factors;

  RoundFactors(Observation seen) {
    Interruption.check();
    Network network = seen.network();
    Incidence routes = network.routes();
    boolean[] unreported = new boolean[network.linkCount()];
    boolean[] suspected = new boolean[network.linkCount()];
    IntStream.Builder signalling = IntStream.builder();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      Signal signal = seen.signal(flow);
      if (signal == Signal.CLEAR) {
        continue;
      }
      if (signal == Signal.CONGESTED) {
        signalling.add(flow);
      }
      // A flow that did not report may have been the only one to see a link congest.
      boolean[] marks = signal == Signal.CONGESTED ? suspected : unreported;
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        marks[routes.at(entry)] = true;
      }
    }
    int[] clear = loaded(seen).filter(link -> !suspected[link] && !unreported[link]).toArray();
    cleared = clear.length;
    links =
        IntStream.concat(Arrays.stream(clear), loaded(seen).filter(link -> suspected[link]))
            .toArray();
    logLoads =
        Arrays.stream(links).mapToDouble(link -> StrictMath.log(seen.loads().get(link))).toArray();
    precisions = new double[links.length];
    shifts = new double[links.length];
    cavities = new Cavity[links.length];
    Arrays.setAll(cavities, site -> new Cavity());
    factors = new OrFactors(network, signalling.build().toArray());
  }

  /** Tells this round from any other, but for a chance of one in 2³². */
  int fingerprint() {
    return Arrays.hashCode(
        new int[] {Arrays.hashCode(links), Arrays.hashCode(logLoads), factors.fingerprint()});
  }

  /** An idle link behaves alike at any capacity. */
  private static IntStream loaded(Observation seen) {
    return IntStream.range(0, seen.loads().size()).filter(link -> seen.loads().get(link) > 0);
  }
}
