package org.headroom.cluster.internal.links;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Values;

/**
 * One part of a network: its links, and the flows that cross them with their routes cut down.
 *
 * @param links where this part's links stand in the whole network
 * @param flows the same for its flows
 */
@SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
record NetworkPart(Network network, int[] links, int[] flows) {

  /** The only part of a network is that network itself, whatever links it has by now. */
  static NetworkPart of(Network whole, LinkAssignment assignment, int part) {
    if (assignment.parts() == 1) {
      return new NetworkPart(
          whole,
          IntStream.range(0, whole.linkCount()).toArray(),
          IntStream.range(0, whole.flowCount()).toArray());
    }
    int[] links = assignment.links(part);
    int[] flows = flowsOver(links, whole.crossings());
    NetworkBuilder builder = Network.builder();
    Arrays.stream(links).forEach(link -> builder.link(whole.linkIds().get(link)));
    IntHashSet[] shared = new IntHashSet[assignment.parts()];
    Arrays.setAll(shared, other -> new IntHashSet());
    Incidence routes = whole.routes();
    for (int own = 0; own < flows.length; own++) {
      int flow = flows[own];
      IntArrayList route = new IntArrayList(routes.size(flow));
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        int link = routes.at(entry);
        if (assignment.owner(link) == part) {
          route.add(assignment.number(link));
        } else {
          shared[assignment.owner(link)].add(own);
        }
      }
      builder.flow(whole.flowIds().get(flow), whole.utility(flow), route.toArray());
    }
    int[][] border = Arrays.stream(shared).map(IntHashSet::toSortedArray).toArray(int[][]::new);
    return new NetworkPart(
        builder.build(new ClusterPeers(assignment, part, border, CollectiveExchange.closed())),
        links,
        flows);
  }

  private static int[] flowsOver(int[] links, Incidence crossings) {
    BitSet flows = new BitSet();
    for (int link : links) {
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        flows.set(crossings.at(entry));
      }
    }
    return flows.stream().toArray();
  }

  <T> List<T> cutLinks(List<T> byLink) {
    return Arrays.stream(links).mapToObj(byLink::get).toList();
  }

  Values cutLinks(Values byLink) {
    return Values.tabulate(links.length, link -> byLink.get(links[link]));
  }

  Values cutFlows(Values byFlow) {
    return Values.tabulate(flows.length, flow -> byFlow.get(flows[flow]));
  }
}
