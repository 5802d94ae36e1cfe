package org.headroom.policy.meanfield.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Peers;

/** The routes of a part's flows, with the links that other parts hold. */
interface WholeRoutes {
  /** Sets the position of each link that the flow crosses. */
  void mark(int flow, BitSet positions);

  /** This is collective. */
  static WholeRoutes of(Network network) {
    Incidence routes = network.routes();
    if (network.peers().alone()) {
      return (flow, positions) -> {
        for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
          positions.set(routes.at(entry));
        }
      };
    }
    List<int[]> hops = gather(network);
    return (flow, positions) -> {
      for (int hop = 0; hop < hops.size() && hops.get(hop)[flow] < Integer.MAX_VALUE; hop++) {
        positions.set(hops.get(hop)[flow]);
      }
    };
  }

  /** Reads all routes in rising order of position, with one exchange for each hop. */
  private static List<int[]> gather(Network network) {
    Peers peers = network.peers();
    Incidence routes = network.routes();
    double[] latest = new double[network.flowCount()];
    Arrays.setAll(latest, routes::size);
    peers.sumAlongRoutes(latest);
    double[] longest = {Arrays.stream(latest).max().orElse(0)};
    peers.max(longest);

    Arrays.fill(latest, -1);
    List<int[]> hops = new ArrayList<>();
    while (hops.size() < longest[0]) {
      for (int flow = 0; flow < latest.length; flow++) {
        int next = Integer.MAX_VALUE;
        for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
          int position = peers.position(routes.at(entry));
          next = position > latest[flow] ? Math.min(next, position) : next;
        }
        latest[flow] = next;
      }
      peers.minAlongRoutes(latest);
      hops.add(Arrays.stream(latest).mapToInt(position -> (int) position).toArray());
    }
    return hops;
  }
}
