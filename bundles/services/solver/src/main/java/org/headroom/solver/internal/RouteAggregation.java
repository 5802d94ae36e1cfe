package org.headroom.solver.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A network with one flow, a trunk, for each distinct route. Log flows on one route share its rate
 * in proportion to their weights, so a trunk with the sum of the weights stands for them exactly.
 */
final class RouteAggregation {
  /** With fewer flows than this for each pair of links, too few are likely to share a route. */
  private static final double CROWDED = 0.1;

  /** The search is given up when it has found so many routes. */
  private static final int MOST_TRUNKS = 20_000;

  final Network whole;

  /** The network to solve in its place; the same one, if merging would gain little. */
  final Network merged;

  private final int @Nullable [] trunkOf;

  RouteAggregation(Network whole) {
    this.whole = whole;
    double links = whole.linkCount();
    boolean likely =
        whole.peers().alone() && whole.isPlainLog() && whole.flowCount() >= CROWDED * links * links;
    List<BitSet> routes = new ArrayList<>();
    trunkOf = likely ? assign(whole, routes) : null;
    merged = trunkOf == null ? whole : merge(whole, routes, trunkOf);
  }

  /** Turns a solution of the merged network into one of the whole. */
  Solution split(Solution solution) {
    int[] trunks = trunkOf;
    if (trunks == null) {
      return solution;
    }
    Allocation found = solution.allocation();
    Values perWeight =
        Values.tabulate(
            merged.flowCount(), trunk -> found.rates().get(trunk) / merged.weight(trunk));
    Values rates =
        Values.tabulate(trunks.length, flow -> whole.weight(flow) * perWeight.get(trunks[flow]));
    return new Solution(
        new Allocation(rates, found.prices(), found.loads()),
        solution.converged(),
        solution.iterations(),
        solution.overload(),
        solution.gap());
  }

  /** Each flow's place in the list of distinct routes, which this fills; null if they are many. */
  private static int @Nullable [] assign(Network whole, List<BitSet> distinct) {
    Incidence routes = whole.routes();
    int most = Math.min(MOST_TRUNKS, whole.flowCount() * 3 / 4);
    Map<BitSet, Integer> known = new HashMap<>();
    int[] trunkOf = new int[whole.flowCount()];
    for (int flow = 0; flow < trunkOf.length; flow++) {
      BitSet route = new BitSet(whole.linkCount());
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        route.set(routes.at(entry));
      }
      Integer trunk = known.putIfAbsent(route, distinct.size());
      trunkOf[flow] = trunk == null ? distinct.size() : trunk;
      if (trunk == null) {
        distinct.add(route);
      }
      if (distinct.size() > most) {
        return null;
      }
    }
    return trunkOf;
  }

  private static Network merge(Network whole, List<BitSet> routes, int[] trunkOf) {
    double[] weights = new double[routes.size()];
    for (int flow = 0; flow < trunkOf.length; flow++) {
      weights[trunkOf[flow]] += whole.weight(flow);
    }
    NetworkBuilder builder = Network.builder();
    whole.linkIds().forEach(builder::link);
    for (int trunk = 0; trunk < weights.length; trunk++) {
      builder.flow(
          Integer.toString(trunk),
          Utility.log(weights[trunk]),
          routes.get(trunk).stream().toArray());
    }
    return builder.build();
  }
}
