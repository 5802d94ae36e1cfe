package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/** Numbers the distinct routes of a network. Two routes are the same if their sets of links are. */
final class DistinctRoutes {
  private final Incidence routes;

  /** For each distinct route, the first flow that has it. */
  private final int[] firstFlows;

  /** A hash table of route numbers plus one; 0 where there is none. */
  private final int[] slots;

  /** For each link, the last flow that was compared and crosses it. */
  private final int[] marks;

  private int count;

  DistinctRoutes(Network network, int most) {
    routes = network.routes();
    firstFlows = new int[most];
    slots = new int[4 * Integer.highestOneBit(most + 1)];
    marks = new int[network.linkCount()];
    Arrays.fill(marks, -1);
  }

  int count() {
    return count;
  }

  int[] links(int number) {
    return routes.row(firstFlows[number]).sorted().toArray();
  }

  /** The number of a flow's route; -1 if it is new and there are as many as were allowed. */
  int number(int flow) {
    int hash = 0;
    for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
      int link = routes.at(entry);
      marks[link] = flow;
      int mixed = (link + 1) * 0x9e3779b9;
      hash += (mixed ^ (mixed >>> 15)) * 0x85ebca6b;
    }
    int slot = hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (hasRouteOf(firstFlows[slots[slot] - 1], flow)) {
        return slots[slot] - 1;
      }
    }
    if (count == firstFlows.length) {
      return -1;
    }
    firstFlows[count++] = flow;
    slots[slot] = count;
    return count - 1;
  }

  private boolean hasRouteOf(int other, int marked) {
    boolean same = routes.size(other) == routes.size(marked);
    for (int entry = routes.start(other); same && entry < routes.end(other); entry++) {
      same = marks[routes.at(entry)] == marked;
    }
    return same;
  }
}
