package org.headroom.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.headroom.topology.ServingOptions;

/**
 * The generated networks. All have a link for every hundred flows, four hops, and capacities drawn
 * as in the paper's experiment.
 */
final class BenchmarkNetworks {
  private static final int HOPS = 4;

  private BenchmarkNetworks() {}

  /** Flows on shortest paths in a random graph, as {@code compare} makes them. */
  static NetworkFile routed(int flows, long seed) {
    return withCapacities(NetworkSource.random(links(flows), flows, HOPS).file(seed), seed);
  }

  /**
   * Each route is drawn from all links. This is the hard case for a comparison: no pass finds any
   * order to make use of, and L-BFGS-B needs a twentieth of the steps that shortest paths cost it.
   */
  static NetworkFile scattered(int flows, long seed) {
    int links = links(flows);
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    for (int flow = 0; flow < flows; flow++) {
      int[] route = random.ints(0, links).distinct().limit(HOPS).toArray();
      builder.flow("f" + flow, Utility.log(random.nextDouble(0.5, 1.5)), route);
    }
    List<LinkSpec> unknown = Collections.nCopies(links, new LinkSpec(null, null));
    return withCapacities(
        new NetworkFile(
            builder.build(), unknown, MapLayout.NONE, false, ServingOptions.DEFAULTS, ""),
        seed);
  }

  private static int links(int flows) {
    return Math.max(HOPS, flows / 100);
  }

  private static NetworkFile withCapacities(NetworkFile file, long seed) {
    Values drawn = Scenario.draw(file, seed, Scenario.SPREAD, 1).world().capacities();
    return file.withLinks(
        drawn.stream().mapToObj(capacity -> new LinkSpec(capacity, null)).toList());
  }
}
