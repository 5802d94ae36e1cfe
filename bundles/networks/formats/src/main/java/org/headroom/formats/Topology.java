package org.headroom.formats;

import java.util.List;
import org.headroom.text.IdIndex;

/**
 * A topology as its file has it.
 *
 * @param ids what the file's edges call the nodes
 * @param names what Headroom calls them
 * @param geographic whether x and y are longitude and latitude in degrees
 * @param units whether capacities were written with units
 * @param bits whether capacities are known to be in bit/s
 */
public record Topology(
    List<NodeRecord> nodes,
    IdIndex ids,
    IdIndex names,
    boolean geographic,
    List<EdgeRecord> edges,
    List<Demand> demands,
    boolean units,
    boolean bits) {
  public static final String UNKNOWN_NODE_CURE = "add the node or correct the id";

  /** The position of the node with this id or, failing that, this name. */
  public int node(String id) {
    int number = ids.find(id);
    return number >= 0 ? number : names.require(id, UNKNOWN_NODE_CURE);
  }
}
