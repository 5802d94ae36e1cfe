package org.headroom.topology;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.graph.AdjacencyArrays;
import org.headroom.graph.SmallWorldGenerator;
import org.headroom.graph.WeightedEdge;
import org.headroom.text.FileLimits;
import org.headroom.text.RateParser;

/** The paper's networks: flows on shortest paths between non-neighbours in a random graph. */
record RandomNetworks(int links, int flows, double hops) implements NetworkSource {
  private static final int MOST_HOPS = 100;

  RandomNetworks {
    FileLimits.requireCount("links", links, 1, InputLimits.FILES.links());
    FileLimits.requireCount("flows", flows, 1, InputLimits.FILES.flows());
    BadInputException.requireBetween("the mean number of hops", hops, 1, MOST_HOPS);
  }

  @Override
  public NetworkFile file(long seed) {
    SmallWorldGenerator generator = new SmallWorldGenerator(links, hops);
    int nodes = generator.nodes(seed);
    List<WeightedEdge> edges = generator.edges(nodes, seed);
    AdjacencyArrays arrays = new AdjacencyArrays(nodes, edges);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    if (!generator.flowsOn(arrays).generate(arrays, flows, seed, builder::flow)) {
      throw new IllegalStateException("the graph has no route of " + hops + " hops");
    }
    List<MapLayout.Node> places =
        IntStream.range(0, nodes).mapToObj(node -> MapLayout.Node.unplaced("n" + node)).toList();
    List<MapLayout.Ends> ends =
        edges.stream().map(e -> new MapLayout.Ends(e.from(), e.to())).toList();
    MapLayout layout = new MapLayout(places, ends, false);
    List<LinkSpec> unknown = Collections.nCopies(links, new LinkSpec(null, null));
    return new NetworkFile(builder.build(), unknown, layout, false, ServingOptions.DEFAULTS, "");
  }

  @Override
  public List<String> notes() {
    return hops > links
        ? List.of(
            "no route over %s has %s hops: the links form a line, with flows between any two nodes"
                .formatted(Plurals.count(links, "link"), RateParser.plain(hops)))
        : List.of();
  }
}
