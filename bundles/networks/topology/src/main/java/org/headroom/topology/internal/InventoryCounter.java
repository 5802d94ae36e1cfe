package org.headroom.topology.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.topology.FileInventory;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.internal.format.Edge;
import org.headroom.topology.internal.format.Graph;
import org.headroom.topology.internal.format.TopologyFormat;
import org.headroom.topology.internal.graph.AdjacencyArrays;

/** Counts what a file holds. */
final class InventoryCounter {
  private final int[] parents;
  private final Set<AdjacencyArrays.Wire> pairs = new HashSet<>();
  private int components;
  private int parallel;
  private int loops;

  private InventoryCounter(int nodes) {
    parents = IntStream.range(0, nodes).toArray();
    components = nodes;
  }

  static int components(Graph graph) {
    return of(graph).components;
  }

  static FileInventory of(TopologyFormat format, Graph graph, int demands, List<String> notes) {
    InventoryCounter counter = of(graph);
    List<Edge> edges = graph.edges();
    int fromText = (int) edges.stream().filter(Edge::fromText).count();
    int stated = (int) edges.stream().filter(edge -> edge.capacity() > 0).count() - fromText;
    int directed = (int) edges.stream().filter(Edge::directed).count();
    return new FileInventory(
        format.title(),
        graph.layout().nodes().size(),
        edges.size(),
        stated,
        fromText,
        directed,
        counter.parallel,
        counter.loops,
        counter.components,
        demands,
        notes);
  }

  /** Where links have no ends, two are in the same part if flows join them. */
  static FileInventory of(NetworkFile file, int demands, List<String> notes) {
    List<MapLayout.Ends> ends = file.layout().ends();
    InventoryCounter counter =
        new InventoryCounter(ends.isEmpty() ? file.links().size() : file.layout().nodes().size());
    Set<MapLayout.Ends> all = new HashSet<>(ends);
    int directed = 0;
    for (MapLayout.Ends link : ends) {
      boolean oneWay = RoutableLinks.goesOneWay(link, all);
      directed += oneWay ? 1 : 0;
      counter.add(link.from(), link.to(), oneWay);
    }
    Incidence routes = file.network().routes();
    for (int flow = 0; ends.isEmpty() && flow < routes.rows(); flow++) {
      for (int entry = routes.start(flow) + 1; entry < routes.end(flow); entry++) {
        counter.join(routes.at(entry - 1), routes.at(entry));
      }
    }
    int stated = (int) file.links().stream().filter(link -> link.capacity() != null).count();
    return new FileInventory(
        TopologyFormat.NETWORK_FILE.title(),
        file.layout().nodes().size(),
        file.links().size(),
        stated,
        0,
        directed,
        counter.parallel,
        counter.loops,
        counter.components,
        demands,
        notes);
  }

  private static InventoryCounter of(Graph graph) {
    InventoryCounter counter = new InventoryCounter(graph.layout().nodes().size());
    graph
        .edges()
        .forEach(
            edge -> counter.add(graph.node(edge.from()), graph.node(edge.to()), edge.directed()));
    return counter;
  }

  private void add(int from, int to, boolean directed) {
    if (from == to) {
      loops++;
    } else if (!pairs.add(AdjacencyArrays.Wire.between(from, to, directed, 1))) {
      parallel++;
    }
    join(from, to);
  }

  private void join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    if (rootA != rootB) {
      parents[rootA] = rootB;
      components--;
    }
  }

  private int root(int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
