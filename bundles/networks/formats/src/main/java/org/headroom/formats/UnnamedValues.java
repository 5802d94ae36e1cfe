package org.headroom.formats;

import java.util.List;
import org.headroom.api.BadInputException;

/** Names the values that follow an edge's two nodes in a file without a header. */
final class UnnamedValues {
  private UnnamedValues() {}

  /**
   * As {@code --columns} says; otherwise a single value is this format's usual one, with a note.
   */
  static List<String> names(int count, String usual, TopologyBuilder graph) {
    List<String> columns = graph.columns();
    if (count > Math.max(1, columns.size())) {
      throw new BadInputException(
          count
              + " values follow an edge's two nodes; say what they are, as in --columns weight,capacity,skip");
    }
    if (!columns.isEmpty() || count == 0) {
      return columns;
    }
    graph.note(
        usual.equals("capacity")
            ? "there is no header row: the columns are read as source, target, capacity (--columns weight makes the third a routing weight)"
            : "each edge's number is read as its routing weight (--columns capacity says otherwise)");
    return List.of(usual);
  }

  static Attributes name(List<String> values, String usual, TopologyBuilder graph) {
    List<String> names = names(values.size(), usual, graph);
    Attributes attributes = new Attributes();
    for (int i = 0; i < values.size(); i++) {
      attributes.put(names.get(i), values.get(i));
    }
    return attributes;
  }
}
