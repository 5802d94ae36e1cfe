package org.headroom.topology.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.topology.InputLimits;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.ServingOptions;
import org.headroom.topology.internal.text.ErrorPhrases;
import org.headroom.topology.internal.text.RateParser;

/**
 * The paper's networks: flows on shortest paths between nodes that are not neighbours, in a random
 * connected graph. With the links fixed, more nodes make longer routes, so the number of nodes is
 * found by bisection; a slight lean in the choice of targets closes the gap that is left.
 */
public record RandomNetworks(int links, int flows, double hops) implements NetworkSource {
  private static final int MOST_HOPS = 100;

  /** After this many short edges that exist already, any pair of nodes will do. */
  private static final int MISSES = 8;

  public RandomNetworks {
    ErrorPhrases.requireCount("links", links, 1, InputLimits.FILES.links());
    ErrorPhrases.requireCount("flows", flows, 1, InputLimits.FILES.flows());
    BadInputException.requireBetween("the mean number of hops", hops, 1, MOST_HOPS);
  }

  @Override
  public NetworkFile file(long seed) {
    int nodes = hops > links ? links + 1 : nodes(seed);
    List<AdjacencyArrays.Wire> wires = wires(nodes, seed);
    AdjacencyArrays arrays = new AdjacencyArrays(nodes, wires);
    NetworkBuilder builder = Network.builder();
    for (int link = 0; link < links; link++) {
      builder.link("l" + link);
    }
    RandomFlows pairs =
        hops > links
            ? new RandomFlows(1, 1, 0)
            : new HopProfile(arrays).aimedAt(hops, fewestHops());
    if (!pairs.generate(arrays, flows, seed, builder::flow)) {
      throw new IllegalStateException("the graph has no route of " + hops + " hops");
    }
    MapLayout layout =
        new MapLayout(
            IntStream.range(0, nodes)
                .mapToObj(node -> new MapLayout.Node("n" + node, Double.NaN, Double.NaN))
                .toList(),
            wires.stream().map(wire -> new MapLayout.Ends(wire.from(), wire.to())).toList(),
            false);
    return new NetworkFile(
        builder.build(),
        Collections.nCopies(links, new LinkSpec(null, null)),
        layout,
        false,
        ServingOptions.DEFAULTS,
        "");
  }

  @Override
  public List<String> notes() {
    return hops > links
        ? List.of(
            "no route over %s has %s hops: the links form a line, with flows between any two nodes"
                .formatted(Plurals.count(links, "link"), RateParser.plain(hops)))
        : List.of();
  }

  @Override
  public boolean isNetworkFile() {
    return false;
  }

  private int fewestHops() {
    return hops < 2 ? 1 : 2;
  }

  /** The fewest nodes with which routes are long enough, or as many as a tree has. */
  private int nodes(long seed) {
    // The search starts at half the possible edges, where drawing distinct ones is still quick.
    int low = Math.min(links + 1, (int) Math.ceil(2 * Math.sqrt(links)) + 1);
    int high = links + 1;
    RandomFlows uniform = new RandomFlows(fewestHops(), fewestHops(), 0);
    while (low < high) {
      int nodes = (low + high) / 2;
      if (new HopProfile(new AdjacencyArrays(nodes, wires(nodes, seed))).meanHops(uniform)
          >= hops) {
        high = nodes;
      } else {
        low = nodes + 1;
      }
    }
    return high;
  }

  /**
   * A small world: the nodes stand in a row, and short edges are more likely than long ones. The
   * first edges make a tree, which starts as a line as long as a route.
   */
  private List<AdjacencyArrays.Wire> wires(int nodes, long seed) {
    SplittableRandom random = SeededStreams.GRAPH.from(seed);
    List<AdjacencyArrays.Wire> wires = new ArrayList<>(links);
    LongHashSet taken = new LongHashSet(links);
    for (int misses = 0; wires.size() < links; misses++) {
      boolean tree = wires.size() + 1 < nodes;
      int a = tree ? wires.size() + 1 : random.nextInt(nodes);
      // An edge spans s places or more with probability 1/s.
      int span = tree && a <= Math.ceil(hops) + 1 ? 1 : (int) (1 / (1 - random.nextDouble()));
      int b = tree || misses < MISSES ? a - span : random.nextInt(nodes);
      if (b >= 0 && a != b && taken.add((long) Math.min(a, b) * nodes + Math.max(a, b))) {
        wires.add(AdjacencyArrays.Wire.between(a, b, false, 1));
        misses = -1;
      }
    }
    return wires;
  }
}
