package org.headroom.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.common.Digests;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.headroom.topology.ServingOptions;

/**
 * The networks that conditions bring. Each flow crosses links that are picked at random, so there
 * are no nodes.
 *
 * @param hops the mean length of a route; a fraction mixes the two nearest lengths
 * @param spread the standard deviation of the logarithm of a prior's error, and its sd over its
 *     mean
 */
public record ConditionNetworks(int links, int flows, double hops, double spread)
    implements NetworkSource {
  static final ConditionNetworks MESH = new ConditionNetworks(12, 60, 3, Scenario.SPREAD);
  static final ConditionNetworks UPLINK = new ConditionNetworks(1, 3, 1, Scenario.SPREAD);

  private static final List<Integer> WEIGHTS = List.of(1, 1, 2, 4);
  private static final double CAPACITY_PER_FLOW = 5;
  private static final double CAPACITY_SPREAD = 0.3;

  @Override
  public NetworkFile file(long seed) {
    SplittableRandom random = new SplittableRandom(Digests.seed(seed, "conditions"));
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link(links == 1 ? "uplink" : "l" + link));
    for (int flow = 0; flow < flows; flow++) {
      int length = Math.min(links, (int) (hops + random.nextDouble()));
      int[] route =
          IntStream.generate(() -> random.nextInt(links)).distinct().limit(length).toArray();
      builder.flow("f" + flow, Utility.log(WEIGHTS.get(random.nextInt(WEIGHTS.size()))), route);
    }
    Network network = builder.build();
    List<LinkSpec> specs = new ArrayList<>();
    for (int link = 0; link < links; link++) {
      double capacity =
          CAPACITY_PER_FLOW
              * Math.max(1, network.crossings().size(link))
              * Math.exp(CAPACITY_SPREAD * random.nextGaussian());
      double guess = capacity * Math.exp(spread * random.nextGaussian());
      specs.add(new LinkSpec(capacity, new Estimate(guess, spread * guess)));
    }
    return new NetworkFile(network, specs, MapLayout.NONE, false, ServingOptions.DEFAULTS, "");
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public boolean isNetworkFile() {
    return false;
  }
}
