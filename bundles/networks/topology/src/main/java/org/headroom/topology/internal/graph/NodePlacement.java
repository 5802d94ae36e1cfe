package org.headroom.topology.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.topology.MapLayout;

/** Finds places for the nodes that have none, the same ones every time. */
public final class NodePlacement {
  /** Forces act between all pairs, so larger graphs keep the places that they start from. */
  private static final int MOST_FOR_FORCES = 1000;

  private static final int STEPS = 200;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final MapLayout layout;
  private final int size;
  private final double[] x;
  private final double[] y;

  private NodePlacement(MapLayout layout) {
    this.layout = layout;
    size = layout.nodes().size();
    x =
        layout.nodes().stream()
            .mapToDouble(node -> node.isPlaced() ? node.x() : Double.NaN)
            .toArray();
    y =
        layout.nodes().stream()
            .mapToDouble(node -> node.isPlaced() ? node.y() : Double.NaN)
            .toArray();
  }

  public static MapLayout complete(MapLayout layout) {
    NodePlacement places = new NodePlacement(layout);
    boolean anchored = layout.nodes().stream().anyMatch(MapLayout.Node::isPlaced);
    places.besideNeighbours(anchored ? Math.max(extent(places.x), extent(places.y)) / 25 : 1);
    if (!anchored && places.size <= MOST_FOR_FORCES) {
      for (int step = STEPS; step > 0; step--) {
        places.push(0.2 * Math.sqrt(places.size) * step / STEPS);
      }
    }
    List<MapLayout.Node> nodes = new ArrayList<>();
    for (MapLayout.Node node : layout.nodes()) {
      nodes.add(new MapLayout.Node(node.id(), places.x[nodes.size()], places.y[nodes.size()]));
    }
    return new MapLayout(nodes, layout.ends(), anchored && layout.geographic());
  }

  /** Spreads out from the placed nodes; a part that has none starts from the middle. */
  private void besideNeighbours(double gap) {
    AdjacencyArrays arrays =
        new AdjacencyArrays(
            size,
            layout.ends().stream()
                .map(ends -> new AdjacencyArrays.Wire(ends.from(), ends.to(), false, 1))
                .toList());
    double middleX = Arrays.stream(x).filter(Double::isFinite).average().orElse(0);
    double middleY = Arrays.stream(y).filter(Double::isFinite).average().orElse(0);
    IntArrayList queue =
        IntArrayList.newListWith(
            IntStream.range(0, size).filter(node -> !Double.isNaN(x[node])).toArray());
    for (int done = 0, stray = 0; done < size; done++) {
      if (done == queue.size()) {
        while (!Double.isNaN(x[stray])) {
          stray++;
        }
        put(stray, middleX, middleY, 2 * gap);
        queue.add(stray);
      }
      int node = queue.get(done);
      for (int arc = arrays.starts[node]; arc < arrays.starts[node + 1]; arc++) {
        if (Double.isNaN(x[arrays.heads[arc]])) {
          put(arrays.heads[arc], x[node], y[node], gap);
          queue.add(arrays.heads[arc]);
        }
      }
    }
  }

  private void put(int node, double nearX, double nearY, double gap) {
    x[node] = nearX + gap * Math.cos(node * GOLDEN_ANGLE);
    y[node] = nearY + gap * Math.sin(node * GOLDEN_ANGLE);
  }

  /** A step of Fruchterman and Reingold's method, with a pull that keeps separate parts close. */
  private void push(double longestMove) {
    double[] forceX = new double[size];
    double[] forceY = new double[size];
    for (int a = 0; a < size; a++) {
      forceX[a] -= 0.1 * x[a];
      forceY[a] -= 0.1 * y[a];
      for (int b = 0; b < a; b++) {
        act(a, b, 1 / (squaredDistance(a, b) + 1e-6), forceX, forceY);
      }
    }
    for (MapLayout.Ends ends : layout.ends()) {
      act(
          ends.from(),
          ends.to(),
          -Math.sqrt(squaredDistance(ends.from(), ends.to())),
          forceX,
          forceY);
    }
    for (int node = 0; node < size; node++) {
      double share = Math.min(1, longestMove / Math.hypot(forceX[node], forceY[node]));
      x[node] += share * forceX[node];
      y[node] += share * forceY[node];
    }
  }

  private void act(int a, int b, double repulsion, double[] forceX, double[] forceY) {
    forceX[a] += repulsion * (x[a] - x[b]);
    forceY[a] += repulsion * (y[a] - y[b]);
    forceX[b] -= repulsion * (x[a] - x[b]);
    forceY[b] -= repulsion * (y[a] - y[b]);
  }

  private double squaredDistance(int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }

  private static double extent(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double extent = known[known.length - 1] - known[0];
    return extent > 0 ? extent : 1;
  }
}
