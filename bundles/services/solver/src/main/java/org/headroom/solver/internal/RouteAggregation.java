package org.headroom.solver.internal;

import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/**
 * A network with one flow for each distinct route. Log flows on one route share its rate in
 * proportion to their weights, so one flow with the sum of the weights stands for them exactly.
 */
final class RouteAggregation {
  /** With fewer flows than this for each pair of links, too few are likely to share a route. */
  private static final double CROWDED = 0.1;

  /** The search is given up when it has found so many routes. */
  private static final int MOST_ROUTES = 20_000;

  final Network whole;

  /** The network to solve in its place; the same one, if merging would gain little. */
  final Network merged;

  private final int[] routeOf;

  RouteAggregation(Network whole) {
    this.whole = whole;
    double links = whole.linkCount();
    boolean likely =
        whole.peers().alone() && whole.isPlainLog() && whole.flowCount() >= CROWDED * links * links;
    routeOf = new int[likely ? whole.flowCount() : 0];
    merged = likely ? merge() : whole;
  }

  /** Turns a solution of the merged network into one of the whole. */
  Solution split(Solution solution) {
    if (merged == whole) {
      return solution;
    }
    Allocation found = solution.allocation();
    Values perWeight =
        Values.tabulate(
            merged.flowCount(), number -> found.rates().get(number) / merged.weight(number));
    Values rates =
        Values.tabulate(routeOf.length, flow -> whole.weight(flow) * perWeight.get(routeOf[flow]));
    return new Solution(
        new Allocation(rates, found.prices(), found.loads()),
        solution.converged(),
        solution.iterations(),
        solution.overload(),
        solution.gap());
  }

  /** Numbers each flow's route, and gives up if the routes are many. */
  private Network merge() {
    int most = Math.min(MOST_ROUTES, whole.flowCount() * 3 / 4);
    DistinctRoutes routes = new DistinctRoutes(whole, most);
    double[] weights = new double[most];
    for (int flow = 0; flow < routeOf.length; flow++) {
      routeOf[flow] = routes.number(flow);
      if (routeOf[flow] < 0) {
        return whole;
      }
      weights[routeOf[flow]] += whole.weight(flow);
    }
    NetworkBuilder builder = Network.builder();
    whole.linkIds().forEach(builder::link);
    for (int number = 0; number < routes.count(); number++) {
      builder.flow(Integer.toString(number), Utility.log(weights[number]), routes.links(number));
    }
    return builder.build();
  }
}
