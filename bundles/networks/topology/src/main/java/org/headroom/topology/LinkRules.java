package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.formats.EdgeRecord;
import org.headroom.formats.NodeRecord;
import org.headroom.formats.Topology;
import org.headroom.graph.AdjacencyArrays;
import org.headroom.graph.WeightedEdge;
import org.headroom.text.IdIndex;

/** Turns a file's edges into links, and says what that took. */
final class LinkRules {
  private final Topology graph;
  private final ImportRules rules;
  private final Consumer<String> notes;
  private final boolean weighted;
  private final Map<WeightedEdge, List<EdgeDirection>> groups = new LinkedHashMap<>();
  private final NetworkBuilder builder = Network.builder();
  private final IdIndex ids = new IdIndex("link");
  private final List<LinkSpec> links = new ArrayList<>();
  private final List<MapLayout.Ends> ends = new ArrayList<>();

  /** An edge, or with {@code --duplex} one direction of it. */
  private record EdgeDirection(String id, MapLayout.Ends ends, double capacity) {}

  private LinkRules(Topology graph, ImportRules rules, Consumer<String> notes) {
    this.graph = graph;
    this.rules = rules;
    this.notes = notes;
    weighted =
        !rules.byHops() && graph.edges().stream().anyMatch(edge -> !Double.isNaN(edge.weight()));
  }

  static FlowRules apply(Topology graph, ImportRules rules, Consumer<String> notes) {
    return new LinkRules(graph, rules, notes).links();
  }

  private FlowRules links() {
    graph.edges().forEach(this::collect);
    checkInput(
        !groups.isEmpty(),
        "no edge joins two nodes; check that this is the right file, and that it is whole");
    List<IntList> members = new ArrayList<>();
    for (List<EdgeDirection> group : groups.values()) {
      Stream<List<EdgeDirection>> parts =
          rules.keepParallel() ? group.stream().map(List::of) : Stream.of(group);
      members.add(IntArrayList.newListWith(parts.mapToInt(this::link).toArray()));
    }
    reportEdges();
    reportParallelEdges();
    List<MapLayout.Node> nodes =
        graph.nodes().stream().map(n -> new MapLayout.Node(n.name(), n.x(), n.y())).toList();
    MapLayout layout = new MapLayout(nodes, ends, graph.geographic());
    AdjacencyArrays arcs = new AdjacencyArrays(nodes.size(), List.copyOf(groups.keySet()));
    return new FlowRules(
        new NetworkFile(builder.build(), links, layout, graph.units(), ServingOptions.DEFAULTS, ""),
        new LinkGraph(arcs, members, graph.lookup()));
  }

  private void collect(EdgeRecord edge) {
    int from = graph.node(edge.from());
    int to = graph.node(edge.to());
    if (from != to) {
      collect(edge, edge.id(), from, to);
      if (rules.duplex() && !edge.directed()) {
        collect(edge, edge.id().isEmpty() ? "" : edge.id() + ":back", to, from);
      }
    }
  }

  private void collect(EdgeRecord edge, String id, int from, int to) {
    boolean directed = edge.directed() || rules.duplex();
    double weight = weighted && !Double.isNaN(edge.weight()) ? edge.weight() : 1;
    WeightedEdge key = WeightedEdge.between(from, to, directed, weight);
    List<NodeRecord> nodes = graph.nodes();
    String name =
        id.isEmpty() ? nodes.get(from).name() + (directed ? "->" : "-") + nodes.get(to).name() : id;
    double capacity = edge.capacity() > 0 ? edge.capacity() : 0;
    EdgeDirection part = new EdgeDirection(name, new MapLayout.Ends(from, to), capacity);
    groups.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(part);
  }

  private int link(List<EdgeDirection> parts) {
    double capacity = parts.stream().mapToDouble(EdgeDirection::capacity).sum();
    builder.link(ids.claim(parts.get(0).id()));
    ends.add(parts.get(0).ends());
    links.add(new LinkSpec(capacity > 0 ? capacity : null, null));
    return links.size() - 1;
  }

  private void reportEdges() {
    long directed = count(EdgeRecord::directed);
    tell(directed, "directed edge", ": each is a link one way");
    tell(
        graph.edges().size() - directed,
        "undirected edge",
        rules.duplex()
            ? ": each is two links, one each way"
            : ": both directions share a link (--duplex gives each its own)");
    tell(count(edge -> edge.from().equals(edge.to())), "self-loop", " left out");
    tell(
        count(edge -> edge.capacity() == 0),
        "edge",
        " with a capacity of 0: that counts as not stated, so flows may still cross (remove an edge that is down)");
    tell(count(EdgeRecord::fromText), "edge", " with a speed read from a label");
    if (graph.bits()) {
      notes.accept("capacities and rates are in bit/s");
    }
    if (weighted) {
      notes.accept("routes are shortest by the file's routing weights (--by-hops ignores them)");
      long unweighted = count(edge -> Double.isNaN(edge.weight()));
      tell(unweighted, "edge", " without a routing weight: each counts as 1");
    } else {
      notes.accept("routes are shortest by hop count");
    }
  }

  private void reportParallelEdges() {
    long parallel = groups.values().stream().mapToLong(group -> group.size() - 1).sum();
    if (rules.keepParallel()) {
      tell(parallel, "parallel edge", " kept apart: flows take parallel links in turn");
      return;
    }
    tell(
        parallel,
        "parallel edge",
        " merged: a link has the sum of its edges' capacities (--keep-parallel keeps them apart)");
    long partial =
        groups.values().stream()
            .filter(group -> group.stream().map(part -> part.capacity() > 0).distinct().count() > 1)
            .count();
    tell(partial, "merged link", " with edges that state no capacity: those add nothing");
  }

  private long count(Predicate<EdgeRecord> test) {
    return graph.edges().stream().filter(test).count();
  }

  private void tell(long count, String noun, String rule) {
    if (count > 0) {
      notes.accept(Plurals.count(count, noun) + rule);
    }
  }
}
