package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.forEachAt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.NetworkBuilder;
import org.headroom.formats.NodeLookup;
import org.headroom.graph.AdjacencyArrays;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.WeightedEdge;
import org.headroom.text.IdIndex;

/**
 * A network's links, ready for flows to be routed over them.
 *
 * @param arcs what routing sees, in which parallel links are one edge
 * @param parallelLinks the links that each edge stands for
 * @param nodes finds the position of a node
 */
record LinkGraph(AdjacencyArrays arcs, List<IntList> parallelLinks, NodeLookup nodes) {
  static LinkGraph of(MapLayout layout) {
    IdIndex ids = new IdIndex("node");
    layout.nodes().forEach(node -> ids.add(node.id()));
    Map<WeightedEdge, IntArrayList> parallel = new LinkedHashMap<>();
    int link = 0;
    for (WeightedEdge edge : layout.edges()) {
      parallel.computeIfAbsent(edge, unused -> new IntArrayList()).add(link++);
    }
    AdjacencyArrays arcs = new AdjacencyArrays(ids.ids().size(), List.copyOf(parallel.keySet()));
    return new LinkGraph(arcs, List.copyOf(parallel.values()), new NodeLookup(ids, ids));
  }

  /** For each flow, the positions of the nodes that it gives: two, or none. */
  <T> int[][] find(
      List<T> flows,
      Function<T, String> place,
      Function<T, List<String>> ends,
      ToIntFunction<String> node) {
    int[][] pairs = new int[flows.size()][];
    forEachAt(
        flows,
        place,
        (flow, number) -> {
          List<String> named = ends.apply(flow);
          checkInput(
              named.isEmpty() || !parallelLinks.isEmpty(),
              "the network's links have no 'from' and 'to' to route by; add them, or give each flow a 'route'");
          pairs[number] = new int[named.size()];
          Arrays.setAll(pairs[number], end -> node.applyAsInt(named.get(end)));
        });
    return pairs;
  }

  /** Adds flows that were routed over edges; parallel links take them in turn. */
  RandomFlows.Sink into(NetworkBuilder builder) {
    int[] turns = new int[parallelLinks.size()];
    return (id, utility, route) -> {
      for (int hop = 0; hop < route.length; hop++) {
        IntList links = parallelLinks.get(route[hop]);
        route[hop] = links.get(turns[route[hop]]++ % links.size());
      }
      builder.flow(id, utility, route);
    };
  }
}
