package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.formats.EdgeRecord;
import org.headroom.formats.Topology;
import org.headroom.graph.ConnectedComponents;
import org.headroom.graph.WeightedEdge;

/**
 * What a file holds, before any merging.
 *
 * @param notes as {@link NetworkSource#notes}
 */
public record FileInventory(String format, List<Count> counts, List<String> notes) {
  /** A number, with its key in JSON and its label in a table. */
  public record Count(String key, String label, long value) {}

  public static FileInventory of(Path file, ImportRules rules) throws IOException {
    return FileImport.of(file, rules).inventory();
  }

  /** The demands are records, those of zero and from a node to itself included. */
  static List<Count> count(Topology graph, int demands) {
    List<WeightedEdge> edges =
        graph.edges().stream().map(edge -> LinkRules.numbered(graph, edge, false)).toList();
    int nodes = graph.nodes().size();
    long fromText = graph.count(EdgeRecord::fromText);
    long stated = graph.count(edge -> edge.capacity() > 0) - fromText;
    int parts = new ConnectedComponents(nodes, edges).count();
    return count(nodes, edges.size(), stated, fromText, edges, parts, demands);
  }

  /** Where links have no ends, two are in the same part if flows join them. */
  static List<Count> count(NetworkFile file, int demands) {
    List<WeightedEdge> edges = file.layout().edges();
    int nodes = file.layout().nodes().size();
    int links = file.links().size();
    ConnectedComponents parts = new ConnectedComponents(edges.isEmpty() ? links : nodes, edges);
    Incidence routes = file.network().routes();
    for (int flow = 0; edges.isEmpty() && flow < routes.rows(); flow++) {
      int first = routes.at(routes.start(flow));
      routes.row(flow).forEach(link -> parts.join(first, link));
    }
    long stated = file.links().stream().filter(link -> link.capacity() != null).count();
    return count(nodes, links, stated, 0, edges, parts.count(), demands);
  }

  private static List<Count> count(
      int nodes,
      int links,
      long stated,
      long inText,
      List<WeightedEdge> edges,
      int parts,
      int demands) {
    List<WeightedEdge> between = edges.stream().filter(edge -> edge.from() != edge.to()).toList();
    long directed = edges.stream().filter(WeightedEdge::directed).count();
    int parallel = between.size() - new HashSet<>(between).size();
    return List.of(
        new Count("nodes", "nodes", nodes),
        new Count("edges", "edges", links),
        new Count("edgesWithCapacity", "  with a capacity", stated),
        new Count("edgesWithSpeedInText", "  with a speed only in a label", inText),
        new Count("directedEdges", "  directed", directed),
        new Count("parallelEdges", "  parallel to another", parallel),
        new Count("selfLoops", "  self-loops", edges.size() - between.size()),
        new Count("components", "components", parts),
        new Count("demands", "demands", demands));
  }
}
