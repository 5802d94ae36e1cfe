package org.headroom.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.headroom.api.Incidence;
import org.headroom.formats.EdgeRecord;
import org.headroom.formats.Topology;
import org.headroom.formats.TopologyFormat;
import org.headroom.graph.ConnectedComponents;
import org.headroom.graph.WeightedEdge;

/** Counts what a file holds. */
final class InventoryCounter {
  private final ConnectedComponents components;
  private final Set<WeightedEdge> pairs = new HashSet<>();

  private int parallel;
  private int loops;

  private InventoryCounter(int nodes) {
    components = new ConnectedComponents(nodes);
  }

  static int components(Topology graph) {
    return of(graph).components.count();
  }

  static FileInventory of(TopologyFormat format, Topology graph, int demands, List<String> notes) {
    InventoryCounter counter = of(graph);
    List<EdgeRecord> edges = graph.edges();
    int fromText = (int) edges.stream().filter(EdgeRecord::fromText).count();
    int stated = (int) edges.stream().filter(edge -> edge.capacity() > 0).count() - fromText;
    int directed = (int) edges.stream().filter(EdgeRecord::directed).count();
    return new FileInventory(
        format.title(),
        graph.nodes().size(),
        edges.size(),
        stated,
        fromText,
        directed,
        counter.parallel,
        counter.loops,
        counter.components.count(),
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
        counter.components.join(routes.at(entry - 1), routes.at(entry));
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
        counter.components.count(),
        demands,
        notes);
  }

  private static InventoryCounter of(Topology graph) {
    InventoryCounter counter = new InventoryCounter(graph.nodes().size());
    graph
        .edges()
        .forEach(
            edge -> counter.add(graph.node(edge.from()), graph.node(edge.to()), edge.directed()));
    return counter;
  }

  private void add(int from, int to, boolean directed) {
    if (from == to) {
      loops++;
    } else if (!pairs.add(WeightedEdge.between(from, to, directed, 1))) {
      parallel++;
    }
    components.join(from, to);
  }
}
