package org.headroom.topology;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.primitive.IntInterval;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.formats.EdgeRecord;
import org.headroom.formats.Topology;
import org.headroom.graph.AdjacencyArrays;
import org.headroom.graph.ConnectedComponents;
import org.headroom.graph.WeightedEdge;
import org.headroom.text.IdIndex;

/** Turns a file's edges into links, and says what that took. */
record LinkRules(Topology graph, ImportRules rules, Consumer<String> notes) {
  FlowRules apply() {
    boolean weighted = !rules.byHops() && graph.count(edge -> !Double.isNaN(edge.weight())) > 0;
    Map<WeightedEdge, List<EdgeRecord>> groups =
        graph.edges().stream()
            .filter(edge -> !edge.from().equals(edge.to()))
            .flatMap(edge -> rules.duplex() ? edge.eachWay() : Stream.of(edge))
            .collect(groupingBy(e -> numbered(graph, e, weighted), LinkedHashMap::new, toList()));
    checkInput(
        !groups.isEmpty(),
        "no edge joins two nodes; check that this is the right file, and that it is whole");
    List<List<EdgeRecord>> links = new ArrayList<>();
    List<IntList> members = new ArrayList<>();
    for (List<EdgeRecord> group : groups.values()) {
      int first = links.size();
      links.addAll(rules.keepParallel() ? group.stream().map(List::of).toList() : List.of(group));
      members.add(IntInterval.fromTo(first, links.size() - 1));
    }
    List<WeightedEdge> edges = List.copyOf(groups.keySet());
    reportEdges(weighted);
    reportParallelEdges(groups.values());
    int parts = new ConnectedComponents(graph.nodes().size(), edges).count();
    if (parts > 1) {
      notes.accept(parts + " disconnected parts: all are kept, and each flow stays within one");
    }
    AdjacencyArrays arcs = new AdjacencyArrays(graph.nodes().size(), edges);
    return new FlowRules(file(links), new LinkGraph(arcs, members, graph.lookup()));
  }

  /** An edge as routing sees it, which is equal for parallel ones. */
  static WeightedEdge numbered(Topology graph, EdgeRecord edge, boolean weighted) {
    double weight = weighted && !Double.isNaN(edge.weight()) ? edge.weight() : 1;
    int from = graph.node(edge.from());
    return WeightedEdge.between(from, graph.node(edge.to()), edge.directed(), weight);
  }

  /** Each link has the name and the ends of its first edge, and the capacity of all. */
  private NetworkFile file(List<List<EdgeRecord>> links) {
    List<MapLayout.Node> nodes =
        graph.nodes().stream().map(n -> new MapLayout.Node(n.name(), n.x(), n.y())).toList();
    NetworkBuilder builder = Network.builder();
    IdIndex ids = new IdIndex("link");
    List<LinkSpec> specs = new ArrayList<>();
    List<MapLayout.Ends> ends = new ArrayList<>();
    for (List<EdgeRecord> edges : links) {
      EdgeRecord edge = edges.get(0);
      int from = graph.node(edge.from());
      int to = graph.node(edge.to());
      String name = nodes.get(from).id() + (edge.directed() ? "->" : "-") + nodes.get(to).id();
      builder.link(ids.claim(edge.id().isEmpty() ? name : edge.id()));
      ends.add(new MapLayout.Ends(from, to));
      double capacity = edges.stream().mapToDouble(e -> e.capacity() > 0 ? e.capacity() : 0).sum();
      specs.add(new LinkSpec(capacity > 0 ? capacity : null, null));
    }
    MapLayout map = new MapLayout(nodes, ends, graph.geographic());
    return new NetworkFile(builder.build(), specs, map, graph.units(), ServingOptions.DEFAULTS, "");
  }

  private void reportEdges(boolean weighted) {
    long directed = graph.count(EdgeRecord::directed);
    tell(directed, "directed edge", ": each is a link one way");
    tell(
        graph.edges().size() - directed,
        "undirected edge",
        rules.duplex()
            ? ": each is two links, one each way"
            : ": both directions share a link (--duplex gives each its own)");
    tell(graph.count(edge -> edge.from().equals(edge.to())), "self-loop", " left out");
    tell(
        graph.count(edge -> edge.capacity() == 0),
        "edge",
        " with a capacity of 0: that counts as not stated, so flows may still cross (remove an edge that is down)");
    tell(graph.count(EdgeRecord::fromText), "edge", " with a speed read from a label");
    if (graph.bits()) {
      notes.accept("capacities and rates are in bit/s");
    }
    if (weighted) {
      notes.accept("routes are shortest by the file's routing weights (--by-hops ignores them)");
      long unweighted = graph.count(edge -> Double.isNaN(edge.weight()));
      tell(unweighted, "edge", " without a routing weight: each counts as 1");
    } else {
      notes.accept("routes are shortest by hop count");
    }
  }

  private void reportParallelEdges(Collection<List<EdgeRecord>> groups) {
    long parallel = groups.stream().mapToLong(group -> group.size() - 1).sum();
    if (rules.keepParallel()) {
      tell(parallel, "parallel edge", " kept apart: flows take parallel links in turn");
      return;
    }
    tell(
        parallel,
        "parallel edge",
        " merged: a link has the sum of its edges' capacities (--keep-parallel keeps them apart)");
    long partial =
        groups.stream()
            .filter(group -> group.stream().map(edge -> edge.capacity() > 0).distinct().count() > 1)
            .count();
    tell(partial, "merged link", " with edges that state no capacity: those add nothing");
  }

  private void tell(long count, String noun, String rule) {
    if (count > 0) {
      notes.accept(Plurals.count(count, noun) + rule);
    }
  }
}
