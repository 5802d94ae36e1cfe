package org.headroom.topology;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;
import org.jspecify.annotations.Nullable;

/** Collects a network file's nodes and the ends of its links, which may come in either order. */
final class MapLayoutReader {
  private static final List<String> NODE = List.of("id", "x", "y", "lon", "lat");

  private final InputLimits limits;
  private final List<MapLayout.Node> nodes = new ArrayList<>();
  private final IdIndex ids = new IdIndex("node");
  private final List<NamedEnds> namedEnds = new ArrayList<>();
  private @Nullable String linkWithoutEnds;
  private boolean geographic;
  private boolean plane;

  private record NamedEnds(String link, String from, String to) {}

  MapLayoutReader(InputLimits limits) {
    this.limits = limits;
  }

  void nodes(JsonCursor in) throws IOException {
    in.requireList("'nodes'");
    while (in.nextItem()) {
      FileLimits.requireRoom("node", nodes.size(), limits.links());
      MapLayout.Node node = in.isObject() ? node(in) : MapLayout.Node.unplaced(in.id("a node"));
      ids.add(node.id());
      nodes.add(node);
    }
  }

  void link(String id, @Nullable String from, @Nullable String to) {
    if (from != null && to != null) {
      namedEnds.add(new NamedEnds(id, from, to));
    } else if (from != null || to != null) {
      throw new BadInputException(
          "link "
              + ErrorPhrases.quote(id)
              + " has only one of 'from' and 'to'; give both or neither");
    } else {
      linkWithoutEnds = id;
    }
    if (linkWithoutEnds != null && !namedEnds.isEmpty()) {
      throw new BadInputException(
          "link "
              + ErrorPhrases.quote(linkWithoutEnds)
              + " has no 'from' and 'to' while others do; give them for all links or for none");
    }
  }

  boolean hasEnds() {
    return !namedEnds.isEmpty();
  }

  MapLayout finish() {
    boolean listed = !nodes.isEmpty();
    List<MapLayout.Ends> ends = new ArrayList<>();
    for (NamedEnds link : namedEnds) {
      ends.add(
          new MapLayout.Ends(number(link, link.from(), listed), number(link, link.to(), listed)));
    }
    return new MapLayout(nodes, ends, geographic);
  }

  private int number(NamedEnds link, String id, boolean listed) {
    if (!listed && ids.find(id) < 0) {
      FileLimits.requireRoom("node", nodes.size(), limits.links());
      nodes.add(MapLayout.Node.unplaced(id));
      return ids.add(id);
    }
    try {
      return ids.require(id, "add it to 'nodes'");
    } catch (BadInputException e) {
      throw e.at("link " + ErrorPhrases.quote(link.link()));
    }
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
}
