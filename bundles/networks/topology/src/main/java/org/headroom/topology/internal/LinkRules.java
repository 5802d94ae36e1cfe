package org.headroom.topology.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.topology.ImportRules;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.ServingOptions;
import org.headroom.topology.internal.format.Edge;
import org.headroom.topology.internal.format.Graph;
import org.headroom.topology.internal.format.UniqueIds;
import org.headroom.topology.internal.graph.AdjacencyArrays;

/** Turns a file's edges into links, and says what that took. */
final class LinkRules {
  private final Graph graph;
  private final ImportRules rules;
  private final Consumer<String> notes;
  private final boolean weighted;
  private final Map<AdjacencyArrays.Wire, List<Strand>> bundles = new LinkedHashMap<>();
  private final NetworkBuilder builder = Network.builder();
  private final UniqueIds ids = new UniqueIds();
  private final List<LinkSpec> links = new ArrayList<>();
  private final List<MapLayout.Ends> ends = new ArrayList<>();

  /** An edge, or one direction of it. */
  private record Strand(String id, MapLayout.Ends ends, double capacity) {}

  private LinkRules(Graph graph, ImportRules rules, Consumer<String> notes) {
    this.graph = graph;
    this.rules = rules;
    this.notes = notes;
    weighted =
        !rules.byHops() && graph.edges().stream().anyMatch(edge -> !Double.isNaN(edge.weight()));
  }

  static RoutableLinks apply(Graph graph, ImportRules rules, Consumer<String> notes) {
    return new LinkRules(graph, rules, notes).wiring();
  }

  private RoutableLinks wiring() {
    graph.edges().forEach(this::collect);
    if (bundles.isEmpty()) {
      throw new BadInputException(
          "no edge joins two nodes; check that this is the right file, and that it is whole");
    }
    List<List<Integer>> members = new ArrayList<>();
    for (List<Strand> bundle : bundles.values()) {
      members.add(
          rules.keepParallel()
              ? bundle.stream().map(strand -> link(List.of(strand))).toList()
              : List.of(link(bundle)));
    }
    reportEdges();
    reportBundles();
    MapLayout layout = new MapLayout(graph.layout().nodes(), ends, graph.layout().geographic());
    NetworkFile file =
        new NetworkFile(builder.build(), links, layout, graph.units(), ServingOptions.DEFAULTS, "");
    return new RoutableLinks(
        file,
        new AdjacencyArrays(layout.nodes().size(), List.copyOf(bundles.keySet())),
        members,
        graph.nodeNumbers(),
        graph.bits());
  }

  private void collect(Edge edge) {
    int from = graph.node(edge.from());
    int to = graph.node(edge.to());
    if (from != to) {
      collect(edge, edge.id(), from, to);
      if (rules.duplex() && !edge.directed()) {
        collect(edge, edge.id().isEmpty() ? "" : edge.id() + ":back", to, from);
      }
    }
  }

  private void collect(Edge edge, String id, int from, int to) {
    boolean directed = edge.directed() || rules.duplex();
    double weight = weighted && !Double.isNaN(edge.weight()) ? edge.weight() : 1;
    AdjacencyArrays.Wire wire = AdjacencyArrays.Wire.between(from, to, directed, weight);
    List<MapLayout.Node> nodes = graph.layout().nodes();
    String name =
        id.isEmpty() ? nodes.get(from).id() + (directed ? "->" : "-") + nodes.get(to).id() : id;
    bundles
        .computeIfAbsent(wire, unused -> new ArrayList<>(1))
        .add(new Strand(name, new MapLayout.Ends(from, to), edge.capacity()));
  }

  private int link(List<Strand> strands) {
    double capacity = strands.stream().mapToDouble(Strand::capacity).sum();
    builder.link(ids.claim(strands.get(0).id()));
    ends.add(strands.get(0).ends());
    links.add(new LinkSpec(capacity > 0 ? capacity : null, null));
    return links.size() - 1;
  }

  private void reportEdges() {
    long directed = count(Edge::directed);
    tell(directed, "directed edge", ": each is a link one way");
    tell(
        graph.edges().size() - directed,
        "undirected edge",
        rules.duplex()
            ? ": each is two links, one each way"
            : ": both directions share a link (--duplex gives each its own)");
    tell(count(edge -> graph.node(edge.from()) == graph.node(edge.to())), "self-loop", " left out");
    tell(count(Edge::fromText), "edge", " with a speed read from a label");
    if (graph.bits()) {
      notes.accept("capacities and rates are in bit/s");
    }
    if (weighted) {
      notes.accept("routes are shortest by the file's routing weights (--by-hops ignores them)");
      tell(
          count(edge -> Double.isNaN(edge.weight())),
          "edge",
          " without a routing weight: each counts as 1");
    } else {
      notes.accept("routes are shortest by hop count");
    }
  }

  private void reportBundles() {
    long parallel = bundles.values().stream().mapToLong(bundle -> bundle.size() - 1).sum();
    if (rules.keepParallel()) {
      tell(parallel, "parallel edge", " kept apart: flows take parallel links in turn");
      return;
    }
    tell(
        parallel,
        "parallel edge",
        " merged: a link has the sum of its edges' capacities (--keep-parallel keeps them apart)");
    long partial =
        bundles.values().stream()
            .filter(
                bundle ->
                    bundle.stream().map(strand -> strand.capacity() > 0).distinct().count() > 1)
            .count();
    tell(partial, "merged link", " with edges that state no capacity: those add nothing");
  }

  private long count(Predicate<Edge> test) {
    return graph.edges().stream().filter(test).count();
  }

  private void tell(long count, String noun, String rule) {
    if (count > 0) {
      notes.accept(Plurals.count(count, noun) + rule);
    }
  }
}
