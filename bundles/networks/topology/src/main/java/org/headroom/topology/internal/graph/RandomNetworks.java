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
import org.headroom.topology.Layout;
import org.headroom.topology.Limits;
import org.headroom.topology.Link;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Serving;
import org.headroom.topology.Source;
import org.headroom.topology.internal.text.Rates;
import org.headroom.topology.internal.text.Words;

/**
 * The paper's networks: flows on shortest paths between nodes that are not neighbours, in a random
 * connected graph. With the links fixed, more nodes make longer routes, so the number of nodes is
 * found by bisection; a slight lean in the choice of targets closes the gap that is left.
 */
public record RandomNetworks(int links, int flows, double hops) implements Source {
  private static final int MOST_HOPS = 100;

  /** After this many short edges that exist already, any pair of nodes will do. */
  private static final int MISSES = 8;

  public RandomNetworks {
    Words.requireCount("links", links, 1, Limits.FILES.links());
    Words.requireCount("flows", flows, 1, Limits.FILES.flows());
    BadInputException.requireBetween("the mean number of hops", hops, 1, MOST_HOPS);
  }

  @Override
  public NetworkFile file(long seed) {
    int nodes = hops > links ? links + 1 : nodes(seed);
    List<Arcs.Wire> wires = wires(nodes, seed);
    Arcs arcs = new Arcs(nodes, wires);
    NetworkBuilder builder = Network.builder();
    for (int link = 0; link < links; link++) {
      builder.link("l" + link);
    }
    RandomFlows pairs =
        hops > links ? new RandomFlows(1, 1, 0) : new HopProfile(arcs).aimedAt(hops, fewestHops());
    if (!pairs.generate(arcs, flows, seed, builder::flow)) {
      throw new IllegalStateException("the graph has no route of " + hops + " hops");
    }
    Layout layout =
        new Layout(
            IntStream.range(0, nodes)
                .mapToObj(node -> new Layout.Node("n" + node, Double.NaN, Double.NaN))
                .toList(),
            wires.stream().map(wire -> new Layout.Ends(wire.from(), wire.to())).toList(),
            false);
    return new NetworkFile(
        builder.build(),
        Collections.nCopies(links, new Link(null, null)),
        layout,
        false,
        Serving.DEFAULTS,
        "");
  }

  @Override
  public List<String> notes() {
    return hops > links
        ? List.of(
            "no route over %s has %s hops: the links form a line, with flows between any two nodes"
                .formatted(Words.count(links, "link"), Rates.plain(hops)))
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
      if (new HopProfile(new Arcs(nodes, wires(nodes, seed))).meanHops(uniform) >= hops) {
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
  private List<Arcs.Wire> wires(int nodes, long seed) {
    SplittableRandom random = Draws.GRAPH.from(seed);
    List<Arcs.Wire> wires = new ArrayList<>(links);
    LongHashSet taken = new LongHashSet(links);
    for (int misses = 0; wires.size() < links; misses++) {
      boolean tree = wires.size() + 1 < nodes;
      int a = tree ? wires.size() + 1 : random.nextInt(nodes);
      // An edge spans s places or more with probability 1/s.
      int span = tree && a <= Math.ceil(hops) + 1 ? 1 : (int) (1 / (1 - random.nextDouble()));
      int b = tree || misses < MISSES ? a - span : random.nextInt(nodes);
      if (b >= 0 && a != b && taken.add((long) Math.min(a, b) * nodes + Math.max(a, b))) {
        wires.add(Arcs.Wire.between(a, b, false, 1));
        misses = -1;
      }
    }
    return wires;
  }
}
