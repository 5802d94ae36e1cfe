package org.headroom.cluster.internal.links;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.cluster.internal.links.ClusterPeers.Border;

/**
 * One part of a network: its links, and the flows that cross them with their routes cut down.
 *
 * @param flows where this part's flows stand in the whole network
 */
@SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
record NetworkPart(Network network, int[] flows) {

  static NetworkPart of(Network whole, LinkAssignment assignment, int part) {

    int[] links = assignment.links(part);
    BitSet crossing = new BitSet();
    Arrays.stream(links).flatMap(whole.crossings()::row).forEach(crossing::set);
    int[] flows = crossing.stream().toArray();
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
    Border border =
        new Border(assignment, part, Arrays.stream(shared).map(IntHashSet::toSortedArray).toList());
    return new NetworkPart(
        builder.build(new ClusterPeers(border, CollectiveExchange.closed())), flows);
  }
}
