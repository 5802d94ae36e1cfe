package org.headroom.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.BellmanFordShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

class ShortestPathTreeTest {
  @Property(tries = 300, seed = "6")
  void routesAreAsShortAsJgraphtFinds(@ForAll long seed, @ForAll boolean weighted) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 1 + random.nextInt(30);
    DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(0, nodes).forEach(graph::addVertex);
    List<WeightedEdge> edges = new ArrayList<>();
    for (int left = random.nextInt(4 * nodes); left > 0; left--) {
      WeightedEdge edge =
          new WeightedEdge(
              random.nextInt(nodes),
              random.nextInt(nodes),
              random.nextBoolean(),
              weighted ? random.nextInt(9) : 1);
      edges.add(edge);
      graph.setEdgeWeight(graph.addEdge(edge.from(), edge.to()), edge.weight());
      if (!edge.directed()) {
        graph.setEdgeWeight(graph.addEdge(edge.to(), edge.from()), edge.weight());
      }
    }
    // One tree for all sources, asked for few targets, so that it restarts from half-grown states.
    ShortestPathTree tree = new ShortestPathTree(new AdjacencyArrays(nodes, edges));
    for (int source = 0; source < nodes; source++) {
      SingleSourcePaths<Integer, DefaultWeightedEdge> expected =
          new BellmanFordShortestPath<>(graph).getPaths(source);
      tree.startAt(source);
      for (int target : random.ints(3, 0, nodes).toArray()) {
        double length =
            tree.reaches(target)
                ? walk(edges, tree.route(target), source, target)
                : Double.POSITIVE_INFINITY;
        assertThat(length).isEqualTo(expected.getWeight(target));
      }
    }
  }

  private static double walk(List<WeightedEdge> edges, int[] route, int source, int target) {
    int at = source;
    double length = 0;
    for (int link : route) {
      WeightedEdge edge = edges.get(link);
      assertThat(at == edge.from() || (at == edge.to() && !edge.directed())).isTrue();
      at = at == edge.from() ? edge.to() : edge.from();
      length += edge.weight();
    }
    assertThat(at).isEqualTo(target);
    return length;
  }
}
