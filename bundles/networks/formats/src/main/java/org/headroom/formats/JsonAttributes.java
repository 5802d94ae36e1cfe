package org.headroom.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.headroom.text.JsonCursor;

/** Reads a JSON object as the attributes of a node or an edge. */
final class JsonAttributes {
  /** Where Cytoscape, Gephi and containerlab keep what other tools put in the object itself. */
  private static final Set<String> GROUPS =
      Set.of("data", "attributes", "position", "vars", "labels");

  private JsonAttributes() {}

  static Attributes read(JsonCursor in) {
    Attributes attributes = new Attributes();
    in.fields().forEach(key -> field(in, attributes));
    return attributes;
  }

  /** Reads the value that the cursor is on. */
  static void field(JsonCursor in, Attributes attributes) {
    String key = in.key();
    if (in.isList()) {
      List<String> items = items(in, attributes);
      if (key.equalsIgnoreCase("pos") && items.size() >= 2) {
        attributes.put("x", items.get(0)).put("y", items.get(1));
      } else {
        attributes.put(key, String.join(",", items));
      }
    } else if (in.isObject() && (key.equals("source") || key.equals("target"))) {
      // Once D3 has laid a graph out, an edge holds its nodes whole.
      attributes.put(key, read(in).first("id", "index", "name"));
    } else if (in.isObject() && GROUPS.contains(key)) {
      attributes.putAllAbsent(read(in));
    } else if (in.isObject()) {
      attributes.nest(key, read(in));
    } else if (!in.isNull()) {
      attributes.put(key, in.text(key));
    }
  }

  /** NetworkX writes a tuple that names a node as a list, and tuples may nest. */
  static List<String> items(JsonCursor in, Attributes owner) {
    List<String> items = new ArrayList<>();
    while (in.nextItem()) {
      if (in.isObject()) {
        owner.nest("", read(in));
      } else if (!in.isNull()) {
        items.add(
            in.isList() ? "(" + String.join(",", items(in, owner)) + ")" : in.text("an item"));
      }
    }
    return items;
  }
}
