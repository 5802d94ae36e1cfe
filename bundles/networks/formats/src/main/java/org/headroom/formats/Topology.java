package org.headroom.formats;

import java.util.List;
import java.util.function.Predicate;

/**
 * A topology as its file has it.
 *
 * @param geographic whether x and y are longitude and latitude in degrees
 * @param edges whose ends are the ids of nodes
 * @param demands whose ends are ids too, or else names
 * @param units whether capacities were written with units
 * @param bits whether capacities are known to be in bit/s
 */
public record Topology(
    List<NodeRecord> nodes,
    NodeLookup lookup,
    boolean geographic,
    List<EdgeRecord> edges,
    List<Demand> demands,
    boolean units,
    boolean bits) {
  /** The position of an edge's end. */
  public int node(String id) {
    return lookup.withId(id);
  }

  public long count(Predicate<EdgeRecord> test) {
    return edges.stream().filter(test).count();
  }
}
