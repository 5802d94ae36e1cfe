package org.headroom.topology.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.topology.Inventory;
import org.headroom.topology.Layout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.internal.format.Edge;
import org.headroom.topology.internal.format.Format;
import org.headroom.topology.internal.format.Graph;
import org.headroom.topology.internal.graph.Arcs;

/** Counts what a file holds. */
final class Census {
  private final int[] parents;
  private final Set<Arcs.Wire> pairs = new HashSet<>();
  private int components;
  private int parallel;
  private int loops;

  private Census(int nodes) {
    parents = IntStream.range(0, nodes).toArray();
    components = nodes;
  }

  static int components(Graph graph) {
    return of(graph).components;
  }

  static Inventory of(Format format, Graph graph, int demands, List<String> notes) {
    Census census = of(graph);
    List<Edge> edges = graph.edges();
    int fromText = (int) edges.stream().filter(Edge::fromText).count();
    int stated = (int) edges.stream().filter(edge -> edge.capacity() > 0).count() - fromText;
    int directed = (int) edges.stream().filter(Edge::directed).count();
    return new Inventory(
        format.title(),
        graph.layout().nodes().size(),
        edges.size(),
        stated,
        fromText,
        directed,
        census.parallel,
        census.loops,
        census.components,
        demands,
        notes);
  }

  /** Where links have no ends, two are in the same part if flows join them. */
  static Inventory of(NetworkFile file, int demands, List<String> notes) {
    List<Layout.Ends> ends = file.layout().ends();
    Census census = new Census(ends.isEmpty() ? file.links().size() : file.layout().nodes().size());
    Set<Layout.Ends> all = new HashSet<>(ends);
    int directed = 0;
    for (Layout.Ends link : ends) {
      boolean oneWay = Wiring.goesOneWay(link, all);
      directed += oneWay ? 1 : 0;
      census.add(link.from(), link.to(), oneWay);
    }
    Incidence routes = file.network().routes();
    for (int flow = 0; ends.isEmpty() && flow < routes.rows(); flow++) {
      for (int entry = routes.start(flow) + 1; entry < routes.end(flow); entry++) {
        census.join(routes.at(entry - 1), routes.at(entry));
      }
    }
    int stated = (int) file.links().stream().filter(link -> link.capacity() != null).count();
    return new Inventory(
        Format.NETWORK_FILE.title(),
        file.layout().nodes().size(),
        file.links().size(),
        stated,
        0,
        directed,
        census.parallel,
        census.loops,
        census.components,
        demands,
        notes);
  }

  private static Census of(Graph graph) {
    Census census = new Census(graph.layout().nodes().size());
    graph
        .edges()
        .forEach(
            edge -> census.add(graph.node(edge.from()), graph.node(edge.to()), edge.directed()));
    return census;
  }

  private void add(int from, int to, boolean directed) {
    if (from == to) {
      loops++;
    } else if (!pairs.add(Arcs.Wire.between(from, to, directed, 1))) {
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
