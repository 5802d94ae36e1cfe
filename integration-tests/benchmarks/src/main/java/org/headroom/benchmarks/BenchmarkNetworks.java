package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.service.Solver;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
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

  /** The paper's mean capacity for each flow on a link. */
  private static final double SHARE = 2.7;

  private BenchmarkNetworks() {}

  /** Flows on shortest paths in a random graph, as {@code compare} makes them. */
  static Scenario routed(int flows, long seed) {
    return NetworkSource.random(links(flows), flows, HOPS).draw(seed, Scenario.SPREAD, 1);
  }

  /**
   * Each route is drawn from all links. This is the hard case for a comparison: no pass finds any
   * order to make use of, and L-BFGS-B needs a twentieth of the steps that shortest paths cost it.
   */
  static Scenario scattered(int flows, long seed) {
    int links = links(flows);
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    for (int flow = 0; flow < flows; flow++) {
      int[] route = random.ints(0, links).distinct().limit(HOPS).toArray();
      builder.flow("f" + flow, Utility.log(random.nextDouble(0.5, 1.5)), route);
    }
    Network network = builder.build();
    List<LinkSpec> priors = new ArrayList<>();
    for (int link = 0; link < links; link++) {
      double mean = SHARE * Math.max(1, network.crossings().size(link));
      priors.add(new LinkSpec(null, new Estimate(mean, Scenario.SPREAD * mean)));
    }
    return Scenario.draw(file(network, priors), seed, Scenario.SPREAD, 1);
  }

  /** A scenario as a file that holds its true capacities. */
  static NetworkFile file(Scenario scenario) {
    return file(
        scenario.network(),
        scenario.world().capacities().stream()
            .mapToObj(capacity -> new LinkSpec(capacity, null))
            .toList());
  }

  private static int links(int flows) {
    return Math.max(HOPS, flows / 100);
  }

  private static NetworkFile file(Network network, List<LinkSpec> links) {
    return new NetworkFile(network, links, MapLayout.NONE, false, ServingOptions.DEFAULTS, "");
  }

  /** A new instance, which remembers nothing of earlier solves. */
  static Solver solver(String name) {
    ConfiguredService service =
        LibraryCatalog.BUILT_IN.select(ServiceKind.SOLVER, ServiceChoice.parse(name));
    return service.factory(Solver.Factory.class).create(service.context());
  }
}
