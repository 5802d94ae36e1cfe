package org.headroom.graph;

import java.util.Arrays;
import org.headroom.api.BadInputException;

/**
 * Shortest paths from one node at a time: breadth first, or Dijkstra's search if weights differ.
 * The tree grows only as far as it is asked to, and a new source costs nothing for the nodes that
 * the last one never reached. It works on arrays because JGraphT's Dijkstra takes about nine times
 * as long on a graph of 1,000 nodes and 6,000 edges, and routing is most of loading a topology.
 */
public final class ShortestPathTree {
  private final AdjacencyArrays arrays;
  private final int[] order;
  private final int[] hops;
  private final int[] parents;
  private final int[] links;
  private final double[] distances;
  private final NodeHeap frontier;
  private final boolean[] settled;
  private int settledCount;
  private int expanded;

  public ShortestPathTree(AdjacencyArrays arrays) {
    int nodes = arrays.nodes();
    this.arrays = arrays;
    order = new int[nodes];
    hops = new int[nodes];
    parents = new int[nodes];
    links = new int[nodes];
    settled = new boolean[nodes];
    distances = new double[nodes];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    frontier = new NodeHeap(distances);
  }

  /**
   * The route between each pair of nodes, with one search for each source; null if there is no path
   * or the pair is empty. It is bad input if they have more than {@code mostHops} in all.
   */
  public int[][] routes(int[][] pairs, long mostHops) {
    // The pairs of each source, as linked lists.
    int[] first = new int[order.length];
    int[] next = new int[pairs.length];
    Arrays.fill(first, -1);
    for (int pair = 0; pair < pairs.length; pair++) {
      if (pairs[pair].length > 0) {
        next[pair] = first[pairs[pair][0]];
        first[pairs[pair][0]] = pair;
      }
    }
    int[][] routes = new int[pairs.length][];
    long allHops = 0;
    for (int source = 0; source < first.length; source++) {
      startAt(source);
      for (int pair = first[source]; pair >= 0; pair = next[pair]) {
        if (reaches(pairs[pair][1])) {
          routes[pair] = route(pairs[pair][1]);
          allHops += routes[pair].length;
        }
        if (allHops > mostHops) {
          throw new BadInputException(
              "the routes have more than the limit of %s hops in all; split the input"
                  .formatted(mostHops));
        }
      }
    }
    return routes;
  }

  public void startAt(int source) {
    for (int rank = 0; rank < settledCount; rank++) {
      distances[order[rank]] = Double.POSITIVE_INFINITY;
      settled[order[rank]] = false;
    }
    frontier.clear();
    settledCount = 0;
    expanded = 0;
    distances[source] = 0;
    hops[source] = 0;
    settle(source);
  }

  /** Whether there is a path to the node. */
  public boolean reaches(int node) {
    while (!settled[node] && expanded < settledCount) {
      grow();
    }
    return settled[node];
  }

  /** Grows the whole tree, and returns how many nodes it has. */
  public int growFully() {
    while (expanded < settledCount && settledCount < order.length) {
      grow();
    }
    return settledCount;
  }

  /** The nodes of the tree by distance; the source has rank 0. */
  public int node(int rank) {
    return order[rank];
  }

  public int hops(int node) {
    return hops[node];
  }

  /** The links from the source to a node that was reached. */
  public int[] route(int node) {
    int[] route = new int[hops[node]];
    for (int at = node, hop = route.length - 1; hop >= 0; at = parents[at], hop--) {
      route[hop] = links[at];
    }
    return route;
  }

  private void grow() {
    int node = order[expanded++];
    if (arrays.uniform) {
      for (int arc = arrays.starts[node], end = arrays.starts[node + 1]; arc < end; arc++) {
        if (!settled[arrays.heads[arc]]) {
          attach(node, arc, 0);
          settle(arrays.heads[arc]);
        }
      }
      return;
    }
    for (int arc = arrays.starts[node], end = arrays.starts[node + 1]; arc < end; arc++) {
      double distance = distances[node] + arrays.weights[arc];
      if (distance < distances[arrays.heads[arc]]) {
        attach(node, arc, distance);
        frontier.offer(arrays.heads[arc]);
      }
    }
    if (!frontier.isEmpty()) {
      settle(frontier.poll());
    }
  }

  private void attach(int parent, int arc, double distance) {
    int node = arrays.heads[arc];
    distances[node] = distance;
    parents[node] = parent;
    links[node] = arrays.links[arc];
    hops[node] = hops[parent] + 1;
  }

  private void settle(int node) {
    settled[node] = true;
    order[settledCount++] = node;
  }
}
