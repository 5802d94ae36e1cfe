package org.headroom.solver.internal;

import java.util.Arrays;

/**
 * Some flows whose routes are equally long, stored hop by hop. Walking one route at a time
 * mispredicts a branch at the end of each; here every loop is long, straight and in cache.
 */
final class FlowBlock {
  /** The most flows in a block, so that a few values for each stay in cache. */
  static final int WIDTH = 2048;

  /** Copying these is fast even before the compiler has seen the code; filling is not. */
  private static final double[] ZEROS = new double[WIDTH];

  /** Its place among all blocks. */
  final int number;

  /** The flows' numbers in the network. */
  final int[] flows;

  final double[] weights;

  /** The length of each flow's whole route, including links in other parts. */
  final double[] lengths;

  /** {@code hops[k][i]} is the k-th link of flow i. */
  final int[][] hops;

  FlowBlock(int number, int size, int length) {
    this.number = number;
    flows = new int[size];
    weights = new double[size];
    lengths = new double[size];
    hops = new int[length][size];
  }

  int size() {
    return flows.length;
  }

  /** Sets each flow's value to the sum of the links' values along its route. */
  void sum(double[] byLink, double[] byFlow) {
    sumFrom(0, byLink, byFlow);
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
    spreadFrom(0, byFlow, byLink);
  }

  /** Lowers each link's value to the least of its flows' values. */
  void spreadLeast(double[] byFlow, double[] byLink) {
    for (int[] links : hops) {
      spreadLeast(byFlow, links, byLink);
    }
  }

  /**
   * As {@link #sum}, {@link #multiply} and {@link #spread} in turn. Most of a solve is spent here,
   * so the first four hops go through all three in one loop.
   */
  void product(double[] byLink, double[] factors, double[] byFlow, double[] result) {
    int fused = hops.length < 4 ? 0 : 4;
    sumFrom(fused, byLink, byFlow);
    if (fused == 0) {
      multiply(byFlow, factors);
    } else {
      productOfFour(byLink, factors, byFlow, result);
    }
    spreadFrom(fused, byFlow, result);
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

  private void sumFrom(int first, double[] byLink, double[] byFlow) {
    System.arraycopy(ZEROS, 0, byFlow, 0, size());
    int hop = first;
    for (; hop + 4 <= hops.length; hop += 4) {
      addFour(byLink, hop, byFlow);
    }
    for (; hop < hops.length; hop++) {
      add(byLink, hops[hop], byFlow);
    }
  }

  private void spreadFrom(int first, double[] byFlow, double[] byLink) {
    int hop = first;
    for (; hop + 4 <= hops.length; hop += 4) {
      spreadFour(byFlow, hop, byLink);
    }
    for (; hop < hops.length; hop++) {
      spread(byFlow, hops[hop], byLink);
    }
  }

  // One loop a method: in a cold JVM each is compiled within the first few blocks.

  private void productOfFour(double[] byLink, double[] factors, double[] byFlow, double[] result) {
    int[] a = hops[0];
    int[] b = hops[1];
    int[] c = hops[2];
    int[] d = hops[3];
    for (int i = 0; i < a.length; i++) {
      int first = a[i];
      int second = b[i];
      int third = c[i];
      int fourth = d[i];
      double sum = (byLink[first] + byLink[second]) + (byLink[third] + byLink[fourth]);
      double value = (sum + byFlow[i]) * factors[i];
      byFlow[i] = value;
      result[first] += value;
      result[second] += value;
      result[third] += value;
      result[fourth] += value;
    }
  }

  private static void spreadLeast(double[] byFlow, int[] links, double[] byLink) {
    for (int i = 0; i < links.length; i++) {
      if (byFlow[i] < byLink[links[i]]) {
        byLink[links[i]] = byFlow[i];
      }
    }
  }

  private static void add(double[] byLink, int[] links, double[] byFlow) {
    for (int i = 0; i < links.length; i++) {
      byFlow[i] += byLink[links[i]];
    }
  }

  private void addFour(double[] byLink, int hop, double[] byFlow) {
    int[] a = hops[hop];
    int[] b = hops[hop + 1];
    int[] c = hops[hop + 2];
    int[] d = hops[hop + 3];
    for (int i = 0; i < a.length; i++) {
      byFlow[i] += (byLink[a[i]] + byLink[b[i]]) + (byLink[c[i]] + byLink[d[i]]);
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

  private void spreadFour(double[] byFlow, int hop, double[] byLink) {
    int[] a = hops[hop];
    int[] b = hops[hop + 1];
    int[] c = hops[hop + 2];
    int[] d = hops[hop + 3];
    for (int i = 0; i < a.length; i++) {
      double value = byFlow[i];
      byLink[a[i]] += value;
      byLink[b[i]] += value;
      byLink[c[i]] += value;
      byLink[d[i]] += value;
    }
  }
}
