package org.headroom.topology.internal.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.topology.InputLimits;
import org.headroom.topology.MapLayout;
import org.headroom.topology.internal.text.ErrorPhrases;
import org.headroom.topology.internal.text.JsonCursor;
import org.jspecify.annotations.Nullable;

/** Collects a network file's nodes and the ends of its links, which may come in either order. */
final class MapLayoutReader {
  private static final List<String> NODE = List.of("id", "x", "y", "lon", "lat");

  private final InputLimits limits;
  private final List<MapLayout.Node> nodes = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Span> spans = new ArrayList<>();
  private @Nullable String linkWithoutEnds;
  private boolean geographic;
  private boolean plane;

  private record Span(String link, String from, String to) {}

  MapLayoutReader(InputLimits limits) {
    this.limits = limits;
  }

  void nodes(JsonCursor in) throws IOException {
    in.requireList("'nodes'");
    while (in.nextItem()) {
      ErrorPhrases.requireRoom("node", nodes.size(), limits.links());
      MapLayout.Node node = in.isObject() ? node(in) : unplaced(in.id("a node"));
      if (numbers.putIfAbsent(node.id(), nodes.size()) != null) {
        throw new BadInputException(
            "two nodes have the id " + ErrorPhrases.quote(node.id()) + "; give each its own");
      }
      nodes.add(node);
    }
  }

  void link(String id, @Nullable String from, @Nullable String to) {
    if (from != null && to != null) {
      spans.add(new Span(id, from, to));
    } else if (from != null || to != null) {
      throw new BadInputException(
          "link "
              + ErrorPhrases.quote(id)
              + " has only one of 'from' and 'to'; give both or neither");
    } else {
      linkWithoutEnds = id;
    }
    if (linkWithoutEnds != null && !spans.isEmpty()) {
      throw new BadInputException(
          "link "
              + ErrorPhrases.quote(linkWithoutEnds)
              + " has no 'from' and 'to' while others do; give them for all links or for none");
    }
  }

  MapLayout finish() {
    boolean listed = !nodes.isEmpty();
    List<MapLayout.Ends> ends = new ArrayList<>();
    for (Span span : spans) {
      ends.add(
          new MapLayout.Ends(number(span, span.from(), listed), number(span, span.to(), listed)));
    }
    return new MapLayout(nodes, ends, geographic);
  }

  private int number(Span span, String id, boolean listed) {
    Integer number = numbers.get(id);
    if (number != null) {
      return number;
    }
    if (listed) {
      throw ErrorPhrases.unknown("node", id, numbers.keySet(), "add it to 'nodes'")
          .at("link " + ErrorPhrases.quote(span.link()));
    }
    numbers.put(id, nodes.size());
    nodes.add(unplaced(id));
    return nodes.size() - 1;
  }

  private MapLayout.Node node(JsonCursor in) throws IOException {
    String id = null;
    double x = Double.NaN;
    double y = Double.NaN;
    for (JsonCursor.Keys keys = in.keys("a node", NODE); keys.next(); ) {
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
              + ErrorPhrases.quote(id)
              + " is unclear; give both 'lon' and 'lat' or both 'x' and 'y', the same way for all nodes");
    }
    return new MapLayout.Node(id, x, y);
  }

  private double coordinate(JsonCursor in, String key, double bound) throws IOException {
    geographic |= key.startsWith("l");
    plane |= !key.startsWith("l");
    return BadInputException.requireBetween(key, in.number(key), -bound, bound);
  }

  private static MapLayout.Node unplaced(String id) {
    return new MapLayout.Node(id, Double.NaN, Double.NaN);
  }
}
