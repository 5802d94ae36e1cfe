package org.headroom.topology.internal.format;

import java.util.List;
import java.util.Map;
import org.headroom.topology.MapLayout;
import org.headroom.topology.internal.text.ErrorPhrases;

/**
 * A topology as its file has it.
 *
 * @param layout the nodes under the names that Headroom gives them
 * @param nodeNumbers the position of each node, by its id in the file and by its name
 * @param units whether capacities were written with units
 * @param bits whether capacities are known to be in bit/s
 */
public record Graph(
    MapLayout layout,
    Map<String, Integer> nodeNumbers,
    List<Edge> edges,
    List<Demand> demands,
    boolean units,
    boolean bits) {
  public int node(String id) {
    return node(nodeNumbers, id);
  }

  public static int node(Map<String, Integer> numbers, String id) {
    Integer number = numbers.get(id);
    if (number == null) {
      throw ErrorPhrases.unknown("node", id, numbers.keySet(), "add the node or correct the id");
    }
    return number;
  }
}
