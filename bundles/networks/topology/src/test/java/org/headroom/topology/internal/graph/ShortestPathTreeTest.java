package org.headroom.topology.internal.graph;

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
    List<AdjacencyArrays.Wire> wires = new ArrayList<>();
    for (int left = random.nextInt(4 * nodes); left > 0; left--) {
      AdjacencyArrays.Wire wire =
          new AdjacencyArrays.Wire(
              random.nextInt(nodes),
              random.nextInt(nodes),
              random.nextBoolean(),
              weighted ? random.nextInt(9) : 1);
      wires.add(wire);
      graph.setEdgeWeight(graph.addEdge(wire.from(), wire.to()), wire.weight());
      if (!wire.directed()) {
        graph.setEdgeWeight(graph.addEdge(wire.to(), wire.from()), wire.weight());
      }
    }
    // One tree for all sources, asked for few targets, so that it restarts from half-grown states.
    ShortestPathTree tree = new ShortestPathTree(new AdjacencyArrays(nodes, wires));
    for (int source = 0; source < nodes; source++) {
      SingleSourcePaths<Integer, DefaultWeightedEdge> expected =
          new BellmanFordShortestPath<>(graph).getPaths(source);
      tree.startAt(source);
      for (int target : random.ints(3, 0, nodes).toArray()) {
        double length =
            tree.reaches(target)
                ? walk(wires, tree.route(target), source, target)
                : Double.POSITIVE_INFINITY;
        assertThat(length).isEqualTo(expected.getWeight(target));
      }
    }
  }

  private static double walk(
      List<AdjacencyArrays.Wire> wires, int[] route, int source, int target) {
    int at = source;
    double length = 0;
    for (int link : route) {
      AdjacencyArrays.Wire wire = wires.get(link);
      assertThat(at == wire.from() || (at == wire.to() && !wire.directed())).isTrue();
      at = at == wire.from() ? wire.to() : wire.from();
      length += wire.weight();
    }
    assertThat(at).isEqualTo(target);
    return length;
  }
}
