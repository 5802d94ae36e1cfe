package org.headroom.interpreter.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/** Passes numbers between links and flows, over whole routes even where a network is split. */
final class AlongRoutes {
  private AlongRoutes() {}

  /** For each flow, the least value of its links. */
  static double[] least(Network network, IntToDoubleFunction ofLink) {
    double[] byFlow = new double[network.flowCount()];
    network.routes().least(tabulate(network.linkCount(), ofLink), byFlow);
    network.peers().minAlongRoutes(byFlow);
    return byFlow;
  }

  /** For each link, the sum of its flows' values. */
  static double[] sums(Network network, IntToDoubleFunction ofFlow) {
    double[] byLink = new double[network.linkCount()];
    network.crossings().gather(tabulate(network.flowCount(), ofFlow), byLink);
    return byLink;
  }

  /** For each link, the root of the sum of its flows' squares, safe from overflow. */
  static double[] norms(Network network, IntToDoubleFunction ofFlow) {
    double[] values = tabulate(network.flowCount(), ofFlow);
    double unit = Math.max(Double.MIN_NORMAL, Arrays.stream(values).max().orElse(0));
    double[] squares = sums(network, flow -> values[flow] / unit * (values[flow] / unit));
    return tabulate(squares.length, link -> unit * Math.sqrt(squares[link]));
  }

  static int[] flowsOf(Network network, int link) {
    Incidence crossings = network.crossings();
    int[] flows = new int[crossings.size(link)];
    Arrays.setAll(flows, i -> crossings.at(crossings.start(link) + i));
    return flows;
  }

  static double[] tabulate(int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return values;
  }
}
