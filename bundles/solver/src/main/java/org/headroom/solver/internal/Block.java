package org.headroom.solver.internal;

import java.util.Arrays;

/**
 * Some flows whose routes are equally long, stored hop by hop. Walking one route at a time
 * mispredicts a branch at the end of each; here every loop is long, straight and in cache.
 */
final class Block {
  /** The most flows in a block, so that a few values for each stay in the first-level cache. */
  static final int WIDTH = 512;

  /** Its place among all blocks. */
  final int number;

  /** The flows' numbers in the network. */
  final int[] flows;

  final double[] weights;

  /** {@code hops[k][i]} is the k-th link of flow i. */
  final int[][] hops;

  Block(int number, int size, int length) {
    this.number = number;
    flows = new int[size];
    weights = new double[size];
    hops = new int[length][size];
  }

  int size() {
    return flows.length;
  }

  /** Sets each flow's value to the sum of the links' values along its route. */
  void sum(double[] byLink, double[] byFlow) {
    Arrays.fill(byFlow, 0, size(), 0);
    int hop = 0;
    for (; hop + 1 < hops.length; hop += 2) {
      add(byLink, hops[hop], hops[hop + 1], byFlow);
    }
    if (hop < hops.length) {
      add(byLink, hops[hop], byFlow);
    }
  }

  /** Sets each flow's value to the least of the links' values along its route. */
  void min(double[] byLink, double[] byFlow) {
    Arrays.fill(byFlow, 0, size(), Double.POSITIVE_INFINITY);
    for (int[] links : hops) {
      min(byLink, links, byFlow);
    }
  }

  /** Adds each flow's value to every link of its route. */
  void spread(double[] byFlow, double[] byLink) {
    for (int[] links : hops) {
      spread(byFlow, links, byLink);
    }
  }

  /** Spreads two values of each flow at once. */
  void spread(double[] first, double[] firstByLink, double[] second, double[] secondByLink) {
    for (int[] links : hops) {
      spread(first, links, firstByLink);
      spread(second, links, secondByLink);
    }
  }

  /** Lowers every link of a flow's route to at most the flow's value. */
  void lower(double[] byFlow, double[] byLink) {
    for (int[] links : hops) {
      lower(byFlow, links, byLink);
    }
  }

  void multiply(double[] byFlow, double[] factors) {
    for (int i = 0; i < flows.length; i++) {
      byFlow[i] *= factors[i];
    }
  }

  void divide(double[] byFlow, double[] divisors) {
    for (int i = 0; i < flows.length; i++) {
      byFlow[i] /= divisors[i];
    }
  }

  /** Copies these flows' values out of an array in the network's order. */
  void read(double[] all, double[] byFlow) {
    for (int i = 0; i < flows.length; i++) {
      byFlow[i] = all[flows[i]];
    }
  }

  /** Copies these flows' values into an array in the network's order. */
  void write(double[] byFlow, double[] all) {
    for (int i = 0; i < flows.length; i++) {
      all[flows[i]] = byFlow[i];
    }
  }

  // One loop a method: in a cold JVM each is compiled within the first few blocks.

  private static void add(double[] byLink, int[] links, double[] byFlow) {
    for (int i = 0; i < links.length; i++) {
      byFlow[i] += byLink[links[i]];
    }
  }

  private static void add(double[] byLink, int[] first, int[] second, double[] byFlow) {
    for (int i = 0; i < first.length; i++) {
      byFlow[i] += byLink[first[i]] + byLink[second[i]];
    }
  }

  private static void min(double[] byLink, int[] links, double[] byFlow) {
    for (int i = 0; i < links.length; i++) {
      byFlow[i] = Math.min(byFlow[i], byLink[links[i]]);
    }
  }

  private static void spread(double[] byFlow, int[] links, double[] byLink) {
    for (int i = 0; i < links.length; i++) {
      byLink[links[i]] += byFlow[i];
    }
  }

  private static void lower(double[] byFlow, int[] links, double[] byLink) {
    for (int i = 0; i < links.length; i++) {
      if (byFlow[i] < byLink[links[i]]) {
        byLink[links[i]] = byFlow[i];
      }
    }
  }
}
