package org.headroom.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Finds places for the nodes that have none, the same ones every time. */
public final class NodePlacement {
  /** Forces act between all pairs, so larger graphs keep the places that they start from. */
  private static final int MOST_FOR_FORCES = 1000;

  private static final int STEPS = 200;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final List<WeightedEdge> edges;
  private final int size;
  private final double[] x;
  private final double[] y;

  private NodePlacement(double[] x, double[] y, List<WeightedEdge> edges) {
    this.x = x;
    this.y = y;
    this.edges = edges;
    size = x.length;
  }

  /** Fills in the coordinates that are NaN. The edges are undirected. */
  public static void complete(double[] x, double[] y, List<WeightedEdge> edges) {
    NodePlacement places = new NodePlacement(x, y, edges);
    boolean anchored = Arrays.stream(x).anyMatch(Double::isFinite);
    places.besideNeighbours(anchored ? Math.max(extent(x), extent(y)) / 25 : 1);
    if (!anchored && places.size <= MOST_FOR_FORCES) {
      for (int step = STEPS; step > 0; step--) {
        places.push(0.2 * Math.sqrt(places.size) * step / STEPS);
      }
    }
  }

  /** Spreads out from the placed nodes; a part that has none starts from the middle. */
  private void besideNeighbours(double gap) {
    AdjacencyArrays arrays = new AdjacencyArrays(size, edges);
    double middleX = Arrays.stream(x).filter(Double::isFinite).average().orElse(0);
    double middleY = Arrays.stream(y).filter(Double::isFinite).average().orElse(0);
    IntArrayList queue = new IntArrayList();
    IntStream.range(0, size).filter(node -> !Double.isNaN(x[node])).forEach(queue::add);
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
    for (WeightedEdge edge : edges) {
      double attraction = Math.sqrt(squaredDistance(edge.from(), edge.to()));
      act(edge.from(), edge.to(), -attraction, forceX, forceY);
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
    var known = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return known.getMax() > known.getMin() ? known.getMax() - known.getMin() : 1;
  }
}
