package org.headroom.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.text.IdIndex;

/**
 * JSON's edges may give a node's id, its name, or its position in the list, and do not say which.
 */
final class EdgeEnds {
  private EdgeEnds() {}

  /** Rewrites the ends as ids, by the first reading that fits them all. */
  static void resolve(List<EdgeRecord> edges, IdIndex ids, IdIndex names, Consumer<String> notes) {
    List<String> ends = edges.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())).toList();
    Map<String, int[]> readings = new LinkedHashMap<>();
    readings.put("ids", ends.stream().mapToInt(ids::find).toArray());
    readings.put("names", ends.stream().mapToInt(names::find).toArray());
    readings.put(
        "positions in the list of nodes",
        ends.stream().mapToInt(end -> position(end, ids.ids().size())).toArray());
    readings.values().removeIf(nodes -> IntStream.of(nodes).anyMatch(node -> node < 0));
    if (readings.isEmpty()) {
      return;
    }
    String taken = readings.keySet().iterator().next();
    int[] nodes = Objects.requireNonNull(readings.get(taken));
    readings.values().removeIf(other -> Arrays.equals(other, nodes));
    String doubt =
        readings.keySet().stream()
            .findFirst()
            .map(other -> "; they could also be " + other + ", which would give another graph")
            .orElse("");
    if (!taken.equals("ids") || !doubt.isEmpty()) {
      notes.accept("the ends of edges are read as " + taken + doubt);
    }
    for (int i = 0; i < edges.size(); i++) {
      edges.set(
          i, edges.get(i).withEnds(ids.ids().get(nodes[2 * i]), ids.ids().get(nodes[2 * i + 1])));
    }
  }

  private static int position(String end, int size) {
    boolean digits =
        !end.isEmpty() && end.length() < 9 && end.chars().allMatch(c -> c >= '0' && c <= '9');
    return digits && Integer.parseInt(end) < size ? Integer.parseInt(end) : -1;
  }
}
