package org.headroom.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.graph.NodePlacement;
import org.headroom.graph.WeightedEdge;

/**
 * Where the links run, for maps.
 *
 * @param ends for each link of the network in order; empty if the file does not say
 * @param geographic whether x and y are longitude and latitude in degrees
 */
public record MapLayout(List<Node> nodes, List<Ends> ends, boolean geographic) {
  public static final MapLayout NONE = new MapLayout(List.of(), List.of(), false);

  /** A node. Its y grows upwards; x and y are NaN if its place is not known. */
  public record Node(String id, double x, double y) {
    static Node unplaced(String id) {
      return new Node(id, Double.NaN, Double.NaN);
    }

    public boolean isPlaced() {
      return !Double.isNaN(x) && !Double.isNaN(y);
    }
  }

  /** The two nodes of a link, as positions in the list of nodes. */
  public record Ends(int from, int to) {
    private WeightedEdge edge(boolean directed) {
      return new WeightedEdge(from, to, directed, 1);
    }
  }

  public MapLayout {
    nodes = List.copyOf(nodes);
    ends = List.copyOf(ends);
  }

  /** This layout with a place for every node. Nodes that have one keep it. */
  public MapLayout placed() {
    if (nodes.stream().allMatch(Node::isPlaced)) {
      return this;
    }
    double[] x = nodes.stream().mapToDouble(n -> n.isPlaced() ? n.x() : Double.NaN).toArray();
    double[] y = nodes.stream().mapToDouble(n -> n.isPlaced() ? n.y() : Double.NaN).toArray();
    NodePlacement.complete(x, y, ends.stream().map(link -> link.edge(false)).toList());
    List<Node> all =
        IntStream.range(0, x.length)
            .mapToObj(i -> new Node(nodes.get(i).id(), x[i], y[i]))
            .toList();
    return new MapLayout(all, ends, geographic && nodes.stream().anyMatch(Node::isPlaced));
  }

  /** The links as edges. A network file's link goes both ways, unless another link goes back. */
  List<WeightedEdge> edges() {
    Set<Ends> all = new HashSet<>(ends);
    return ends.stream()
        .map(link -> link.edge(link.from != link.to && all.contains(new Ends(link.to, link.from))))
        .toList();
  }
}
