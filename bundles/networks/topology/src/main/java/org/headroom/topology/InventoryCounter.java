package org.headroom.topology;

import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.headroom.api.Incidence;
import org.headroom.formats.EdgeRecord;
import org.headroom.formats.Topology;
import org.headroom.formats.TopologyFormat;
import org.headroom.graph.ConnectedComponents;
import org.headroom.graph.WeightedEdge;

/**
 * Counts what a file holds.
 *
 * @param demands as in {@link FileInventory}
 */
record InventoryCounter(TopologyFormat format, int demands, List<String> notes) {
  static int components(Topology graph) {
    return new ConnectedComponents(graph.nodes().size(), edges(graph)).count();
  }

  FileInventory of(Topology graph) {
    int fromText = count(graph.edges(), EdgeRecord::fromText);
    int stated = count(graph.edges(), edge -> edge.capacity() > 0) - fromText;
    List<WeightedEdge> edges = edges(graph);
    return of(graph.nodes().size(), edges.size(), stated, fromText, edges, components(graph));
  }

  /** Where links have no ends, two are in the same part if flows join them. */
  FileInventory of(NetworkFile file) {
    List<WeightedEdge> edges = file.layout().edges();
    int nodes = file.layout().nodes().size();
    int links = file.links().size();
    ConnectedComponents parts = new ConnectedComponents(edges.isEmpty() ? links : nodes, edges);
    Incidence routes = file.network().routes();
    for (int flow = 0; edges.isEmpty() && flow < routes.rows(); flow++) {
      int first = routes.at(routes.start(flow));
      routes.row(flow).forEach(link -> parts.join(first, link));
    }
    int stated = count(file.links(), link -> link.capacity() != null);
    return of(nodes, links, stated, 0, edges, parts.count());
  }

  private FileInventory of(
      int nodes, int links, int stated, int fromText, List<WeightedEdge> edges, int parts) {
    List<WeightedEdge> between = edges.stream().filter(edge -> edge.from() != edge.to()).toList();
    int directed = count(edges, WeightedEdge::directed);
    int parallel = between.size() - new HashSet<>(between).size();
    int loops = edges.size() - between.size();
    return new FileInventory(
        format.title(),
        nodes,
        links,
        stated,
        fromText,
        directed,
        parallel,
        loops,
        parts,
        demands,
        notes);
  }

  private static List<WeightedEdge> edges(Topology graph) {
    return graph.edges().stream()
        .map(e -> WeightedEdge.between(graph.node(e.from()), graph.node(e.to()), e.directed(), 1))
        .toList();
  }

  private static <T> int count(List<T> items, Predicate<T> test) {
    return (int) items.stream().filter(test).count();
  }
}
