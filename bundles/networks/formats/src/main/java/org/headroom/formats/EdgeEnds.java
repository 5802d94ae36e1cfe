package org.headroom.formats;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.headroom.text.IdIndex;

/**
 * JSON's edges may give a node's id, its name, or its position in the list, and do not say which.
 */
final class EdgeEnds {
  private record Reading(String what, ToIntFunction<String> node) {}

  private EdgeEnds() {}

  /** Rewrites the ends as ids, by the first reading that fits them all. */
  static void resolve(List<EdgeRecord> edges, IdIndex ids, IdIndex names, Consumer<String> notes) {
    int size = ids.ids().size();
    Reading byId = new Reading("ids", ids::find);
    List<Reading> fitting =
        Stream.of(
                byId,
                new Reading("names", names::find),
                new Reading("positions in the list of nodes", end -> position(end, size)))
            .filter(reading -> ends(edges).allMatch(end -> reading.node().applyAsInt(end) >= 0))
            .toList();
    if (fitting.isEmpty()) {
      return;
    }
    Reading taken = fitting.get(0);
    String doubt =
        fitting.stream()
            .skip(1)
            .filter(
                other ->
                    ends(edges)
                        .anyMatch(
                            end -> other.node().applyAsInt(end) != taken.node().applyAsInt(end)))
            .map(
                other ->
                    "; they could also be " + other.what() + ", which would give another graph")
            .findFirst()
            .orElse("");
    if (!taken.equals(byId) || !doubt.isEmpty()) {
      notes.accept("the ends of edges are read as " + taken.what() + doubt);
    }
    edges.replaceAll(
        edge ->
            edge.withEnds(
                ids.ids().get(taken.node().applyAsInt(edge.from())),
                ids.ids().get(taken.node().applyAsInt(edge.to()))));
  }

  private static Stream<String> ends(List<EdgeRecord> edges) {
    return edges.stream().flatMap(edge -> Stream.of(edge.from(), edge.to()));
  }

  private static int position(String end, int size) {
    boolean digits =
        !end.isEmpty() && end.length() < 9 && end.chars().allMatch(c -> c >= '0' && c <= '9');
    return digits && Integer.parseInt(end) < size ? Integer.parseInt(end) : -1;
  }
}
