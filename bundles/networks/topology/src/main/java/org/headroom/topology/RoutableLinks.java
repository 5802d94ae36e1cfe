package org.headroom.topology;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.BadInputException;
import org.headroom.api.NetworkBuilder;
import org.headroom.formats.NodeLookup;
import org.headroom.graph.AdjacencyArrays;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.WeightedEdge;
import org.headroom.text.IdIndex;

/**
 * A network's links, ready for flows to be routed over them.
 *
 * @param file the links, with any flows
 * @param arcs what routing sees, in which parallel links are one edge
 * @param parallelLinks the links that each edge stands for
 * @param nodes finds the position of a node
 * @param bits whether rates are known to be in bit/s
 */
record RoutableLinks(
    NetworkFile file,
    AdjacencyArrays arcs,
    List<IntList> parallelLinks,
    NodeLookup nodes,
    boolean bits) {

  static RoutableLinks of(NetworkFile file) {
    Set<MapLayout.Ends> all = new HashSet<>(file.layout().ends());
    Map<WeightedEdge, IntArrayList> parallel = new LinkedHashMap<>();
    int link = 0;
    for (MapLayout.Ends ends : file.layout().ends()) {
      boolean directed = goesOneWay(ends, all);
      parallel
          .computeIfAbsent(
              new WeightedEdge(ends.from(), ends.to(), directed, 1), unused -> new IntArrayList())
          .add(link++);
    }
    IdIndex nodes = new IdIndex("node");
    file.layout().nodes().forEach(node -> nodes.add(node.id()));
    return new RoutableLinks(
        file,
        new AdjacencyArrays(nodes.ids().size(), List.copyOf(parallel.keySet())),
        List.copyOf(parallel.values()),
        new NodeLookup(nodes, nodes),
        file.units());
  }

  /** A network file's link goes both ways, unless another link goes back. */
  static boolean goesOneWay(MapLayout.Ends link, Set<MapLayout.Ends> all) {
    return link.from() != link.to() && all.contains(new MapLayout.Ends(link.to(), link.from()));
  }

  NetworkBuilder builder() {
    return file.network().linksBuilder();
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

  /** For a flow that gives its two nodes. */
  void requireEnds() {
    if (parallelLinks.isEmpty()) {
      throw new BadInputException(
          "the network's links have no 'from' and 'to' to route by; add them, or give each flow a 'route'");
    }
  }

  /** These links under other flows. */
  NetworkFile with(NetworkBuilder flows) {
    return new NetworkFile(
        flows.build(),
        file.links(),
        file.layout(),
        file.units(),
        file.serving().withoutListeners(),
        file.description());
  }
}
