package org.headroom.topology.internal.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.topology.Layout;
import org.headroom.topology.Limits;
import org.headroom.topology.internal.text.Cursor;
import org.headroom.topology.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Collects a network file's nodes and the ends of its links, which may come in either order. */
final class LayoutReader {
  private static final List<String> NODE = List.of("id", "x", "y", "lon", "lat");

  private final Limits limits;
  private final List<Layout.Node> nodes = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Span> spans = new ArrayList<>();
  private @Nullable String linkWithoutEnds;
  private boolean geographic;
  private boolean plane;

  private record Span(String link, String from, String to) {}

  LayoutReader(Limits limits) {
    this.limits = limits;
  }

  void nodes(Cursor in) throws IOException {
    in.requireList("'nodes'");
    while (in.nextItem()) {
      Words.requireRoom("node", nodes.size(), limits.links());
      Layout.Node node = in.isObject() ? node(in) : unplaced(in.id("a node"));
      if (numbers.putIfAbsent(node.id(), nodes.size()) != null) {
        throw new BadInputException(
            "two nodes have the id " + Words.quote(node.id()) + "; give each its own");
      }
      nodes.add(node);
    }
  }

  void link(String id, @Nullable String from, @Nullable String to) {
    if (from != null && to != null) {
      spans.add(new Span(id, from, to));
    } else if (from != null || to != null) {
      throw new BadInputException(
          "link " + Words.quote(id) + " has only one of 'from' and 'to'; give both or neither");
    } else {
      linkWithoutEnds = id;
    }
    if (linkWithoutEnds != null && !spans.isEmpty()) {
      throw new BadInputException(
          "link "
              + Words.quote(linkWithoutEnds)
              + " has no 'from' and 'to' while others do; give them for all links or for none");
    }
  }

  Layout finish() {
    boolean listed = !nodes.isEmpty();
    List<Layout.Ends> ends = new ArrayList<>();
    for (Span span : spans) {
      ends.add(new Layout.Ends(number(span, span.from(), listed), number(span, span.to(), listed)));
    }
    return new Layout(nodes, ends, geographic);
  }

  private int number(Span span, String id, boolean listed) {
    Integer number = numbers.get(id);
    if (number != null) {
      return number;
    }
    if (listed) {
      throw Words.unknown("node", id, numbers.keySet(), "add it to 'nodes'")
          .at("link " + Words.quote(span.link()));
    }
    numbers.put(id, nodes.size());
    nodes.add(unplaced(id));
    return nodes.size() - 1;
  }

  private Layout.Node node(Cursor in) throws IOException {
    String id = null;
    double x = Double.NaN;
    double y = Double.NaN;
    for (Cursor.Keys keys = in.keys("a node", NODE); keys.next(); ) {
      switch (keys.name()) {
        case "id" -> id = in.id("the id");
        case "x" -> x = coordinate(in, "x", 1e15);
        case "y" -> y = coordinate(in, "y", 1e15);
        case "lon" -> x = coordinate(in, "lon", 360);
        default -> y = coordinate(in, "lat", 90);
      }
    }
    if (id == null) {
      throw new BadInputException("a node has no id; add one, as in \"id\": \"a\"");
    }
    if (Double.isNaN(x) != Double.isNaN(y) || (geographic && plane)) {
      throw new BadInputException(
          "the place of node "
              + Words.quote(id)
              + " is unclear; give both 'lon' and 'lat' or both 'x' and 'y', the same way for all nodes");
    }
    return new Layout.Node(id, x, y);
  }

  private double coordinate(Cursor in, String key, double bound) throws IOException {
    geographic |= key.startsWith("l");
    plane |= !key.startsWith("l");
    return BadInputException.requireBetween(key, in.number(key), -bound, bound);
  }

  private static Layout.Node unplaced(String id) {
    return new Layout.Node(id, Double.NaN, Double.NaN);
  }
}
