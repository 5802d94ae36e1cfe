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
 * @param links under {@link Shape#DRAWN} the most that there are, as with the flows
 * @param hops the mean length of a route; a fraction mixes the two nearest lengths
 * @param spread the standard deviation of the logarithm of a prior's error, and its sd over its
 *     mean
 */
public record ConditionNetworks(Shape shape, int links, int flows, double hops, double spread)
    implements NetworkSource {
  /** The kinds of network. */
  public enum Shape {
    MESH,
    UPLINK,
    LONE_FLOW,
    /** One of five slow lines, under a prior that knows nothing of it. */
    HOME_LINE,
    /** Routes have one hop fewer than the mean, as many, or one more. */
    OFFICE,
    /** The first link is a quota for all flows, which take turns among the others. */
    TREE,
    /** As an office, in a size that is drawn. */
    DRAWN;

    ConditionNetworks usual() {
      return switch (this) {
        case MESH -> new ConditionNetworks(this, 12, 60, 3, Scenario.SPREAD);
        case UPLINK -> new ConditionNetworks(this, 1, 3, 1, Scenario.SPREAD);
        case LONE_FLOW, HOME_LINE -> new ConditionNetworks(this, 1, 1, 1, Scenario.SPREAD);
        case OFFICE -> new ConditionNetworks(this, 4, 10, 2, Scenario.SPREAD);
        case TREE -> new ConditionNetworks(this, 4, 12, 2, Scenario.SPREAD);
        case DRAWN -> new ConditionNetworks(this, 4, 8, 2, Scenario.SPREAD);
      };
    }
  }

  private static final List<Double> HOME_LINES = List.of(9.5, 4.75, 1.9, 0.48, 0.05);
  private static final Estimate HOME_PRIOR = new Estimate(50, 50);

  private static final List<Integer> WEIGHTS = List.of(1, 1, 2, 4);
  private static final double CAPACITY_PER_FLOW = 5;
  private static final double CAPACITY_SPREAD = 0.3;

  @Override
  public NetworkFile file(long seed) {
    return file(seed, 0);
  }

  /** The network for a seed, and for the number of a run, by which home lines take turns. */
  NetworkFile file(long seed, int run) {
    SplittableRandom random = new SplittableRandom(Digests.seed(seed, "conditions"));
    int linkCount = shape == Shape.DRAWN ? 1 + random.nextInt(links) : links;
    int flowCount = shape == Shape.DRAWN ? 1 + random.nextInt(flows) : flows;
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, linkCount)
        .forEach(link -> builder.link(linkCount == 1 ? "uplink" : "l" + link));
    for (int flow = 0; flow < flowCount; flow++) {
      int[] route = route(flow, linkCount, random);
      builder.flow("f" + flow, Utility.log(WEIGHTS.get(random.nextInt(WEIGHTS.size()))), route);
    }
    Network network = builder.build();
    List<LinkSpec> specs = new ArrayList<>();
    for (int link = 0; link < linkCount; link++) {
      double usual = CAPACITY_PER_FLOW * Math.max(1, network.crossings().size(link));
      double capacity = usual * Math.exp(CAPACITY_SPREAD * random.nextGaussian());
      double guess = capacity * Math.exp(spread * random.nextGaussian());
      specs.add(
          shape == Shape.HOME_LINE
              ? new LinkSpec(HOME_LINES.get(run % HOME_LINES.size()), HOME_PRIOR)
              : new LinkSpec(capacity, new Estimate(guess, spread * guess)));
    }
    return new NetworkFile(network, specs, MapLayout.NONE, false, ServingOptions.DEFAULTS, "");
  }

  private int[] route(int flow, int linkCount, SplittableRandom random) {
    if (shape == Shape.TREE && linkCount > 1) {
      return new int[] {0, 1 + flow % (linkCount - 1)};
    }
    int length = (int) (hops + random.nextDouble());
    if (shape == Shape.OFFICE || shape == Shape.DRAWN) {
      length = Math.max(1, length + random.nextInt(-1, 2));
    }
    return IntStream.generate(() -> random.nextInt(linkCount))
        .distinct()
        .limit(Math.min(linkCount, length))
        .toArray();
  }
}
