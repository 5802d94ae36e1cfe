package org.headroom.graph;

/** A binary heap of nodes by distance, in which a node moves up when its distance has fallen. */
final class NodeHeap {
  private final double[] distances;
  private final int[] nodes;

  /** Where each node stands, counted from 1; 0 if it is not here. */
  private final int[] places;

  private int size;

  NodeHeap(double[] distances) {
    this.distances = distances;
    nodes = new int[distances.length + 1];
    places = new int[distances.length];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Empties the heap, and makes its nodes infinitely far again. */
  void clear() {
    for (; size > 0; size--) {
      places[nodes[size]] = 0;
      distances[nodes[size]] = Double.POSITIVE_INFINITY;
    }
  }

  void offer(int node) {
    int place = places[node] == 0 ? ++size : places[node];
    for (; place > 1 && distances[node] < distances[nodes[place / 2]]; place /= 2) {
      put(nodes[place / 2], place);
    }
    put(node, place);
  }

  int poll() {
    int nearest = nodes[1];
    int last = nodes[size--];
    int place = 1;
    for (int child = 2; child <= size; place = child, child *= 2) {
      if (child < size && distances[nodes[child + 1]] < distances[nodes[child]]) {
        child++;
      }
      if (distances[last] <= distances[nodes[child]]) {
        break;
      }
      put(nodes[child], place);
    }
    put(last, place);
    places[nearest] = 0;
    return nearest;
  }

  private void put(int node, int place) {
    nodes[place] = node;
    places[node] = place;
  }
}
