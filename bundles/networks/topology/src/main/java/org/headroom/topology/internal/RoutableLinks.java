package org.headroom.topology.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.internal.graph.AdjacencyArrays;
import org.headroom.topology.internal.graph.RandomFlows;

/**
 * A network's links, ready for flows to be routed over them.
 *
 * @param file the links, with any flows
 * @param arcs what routing sees, in which parallel links are one wire
 * @param bundles the links of each wire
 * @param nodeNumbers the position of each node, by any name that it goes by
 * @param bits whether rates are known to be in bit/s
 */
record RoutableLinks(
    NetworkFile file,
    AdjacencyArrays arcs,
    List<List<Integer>> bundles,
    Map<String, Integer> nodeNumbers,
    boolean bits) {

  static RoutableLinks of(NetworkFile file) {
    Set<MapLayout.Ends> all = new HashSet<>(file.layout().ends());
    Map<AdjacencyArrays.Wire, List<Integer>> bundles = new LinkedHashMap<>();
    int link = 0;
    for (MapLayout.Ends ends : file.layout().ends()) {
      boolean directed = goesOneWay(ends, all);
      bundles
          .computeIfAbsent(
              new AdjacencyArrays.Wire(ends.from(), ends.to(), directed, 1),
              unused -> new ArrayList<>())
          .add(link++);
    }
    Map<String, Integer> numbers = new HashMap<>();
    file.layout().nodes().forEach(node -> numbers.put(node.id(), numbers.size()));
    return new RoutableLinks(
        file,
        new AdjacencyArrays(numbers.size(), List.copyOf(bundles.keySet())),
        List.copyOf(bundles.values()),
        numbers,
        file.units());
  }

  /** A network file's link goes both ways, unless another link goes back. */
  static boolean goesOneWay(MapLayout.Ends link, Set<MapLayout.Ends> all) {
    return link.from() != link.to() && all.contains(new MapLayout.Ends(link.to(), link.from()));
  }

  NetworkBuilder builder() {
    NetworkBuilder builder = Network.builder();
    file.network().linkIds().forEach(builder::link);
    return builder;
  }

  /** Adds flows that were routed over wires; parallel links take them in turn. */
  RandomFlows.Sink into(NetworkBuilder builder) {
    int[] turns = new int[bundles.size()];
    return (id, utility, route) -> {
      for (int hop = 0; hop < route.length; hop++) {
        List<Integer> bundle = bundles.get(route[hop]);
        route[hop] = bundle.get(turns[route[hop]]++ % bundle.size());
      }
      builder.flow(id, utility, route);
    };
  }

  NetworkFile with(NetworkBuilder flows) {
    return new NetworkFile(
        flows.build(),
        file.links(),
        file.layout(),
        file.units(),
        file.serving(),
        file.description());
  }
}
