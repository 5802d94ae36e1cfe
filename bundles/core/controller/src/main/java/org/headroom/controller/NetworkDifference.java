package org.headroom.controller;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * What turns one network into another over the same links: some flows leave, and then some join at
 * the end. A flow whose route, utility or place in the order has changed does both.
 *
 * @param left the numbers, in the earlier network, of the flows that leave, in rising order
 * @param joined how many flows at the end of the later network are new
 */
public record NetworkDifference(List<Integer> left, int joined) {
  public static NetworkDifference between(Network earlier, Network later) {
    List<Integer> left = new ArrayList<>();
    int kept = 0;
    for (int flow = 0; flow < earlier.flowCount(); flow++) {
      if (kept < later.flowCount() && isSame(earlier, flow, later, kept)) {
        kept++;
      } else {
        left.add(flow);
      }
    }
    return new NetworkDifference(left, later.flowCount() - kept);
  }

  private static boolean isSame(Network one, int flow, Network other, int otherFlow) {
    Incidence routes = one.routes();
    Incidence otherRoutes = other.routes();
    boolean same =
        one.flowIds().get(flow).equals(other.flowIds().get(otherFlow))
            && routes.size(flow) == otherRoutes.size(otherFlow)
            && one.utility(flow).equals(other.utility(otherFlow));
    for (int hop = 0; same && hop < routes.size(flow); hop++) {
      same =
          routes.at(routes.start(flow) + hop) == otherRoutes.at(otherRoutes.start(otherFlow) + hop);
    }
    return same;
  }
}
