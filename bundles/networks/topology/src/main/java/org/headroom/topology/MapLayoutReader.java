package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.forEachAt;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.headroom.api.BadInputException;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;

/** Collects a network file's nodes and the ends of its links, which may come in either order. */
final class MapLayoutReader {
  private static final List<String> NODE = List.of("id", "x", "y", "lon", "lat");

  private final InputLimits limits;
  private final List<MapLayout.Node> nodes = new ArrayList<>();
  private final IdIndex ids = new IdIndex("node");
  private final List<NamedEnds> namedEnds = new ArrayList<>();
  private String linkWithoutEnds = "";
  private boolean geographic;
  private boolean plane;

  private record NamedEnds(String link, String from, String to) {}

  MapLayoutReader(InputLimits limits) {
    this.limits = limits;
  }

  void node(JsonCursor in) {
    add(in.isObject() ? placed(in) : MapLayout.Node.unplaced(in.id("a node")));
  }

  /** An end that is not given is empty. */
  void link(String id, String from, String to) {
    checkInput(
        from.isEmpty() == to.isEmpty(),
        "link '%s' has only one of 'from' and 'to'; give both or neither",
        id);
    if (from.isEmpty()) {
      linkWithoutEnds = id;
    } else {
      namedEnds.add(new NamedEnds(id, from, to));
    }
    checkInput(
        linkWithoutEnds.isEmpty() || !hasEnds(),
        "link '%s' has no 'from' and 'to' while others do; give them for all links or for none",
        linkWithoutEnds);
  }

  boolean hasEnds() {
    return !namedEnds.isEmpty();
  }

  MapLayout finish() {
    ToIntFunction<String> number =
        nodes.isEmpty()
            ? id -> ids.find(id) < 0 ? add(MapLayout.Node.unplaced(id)) : ids.find(id)
            : id -> ids.require(id, "add it to 'nodes'");
    List<MapLayout.Ends> ends = new ArrayList<>();
    forEachAt(
        namedEnds,
        named -> "link " + quote(named.link),
        (named, i) ->
            ends.add(
                new MapLayout.Ends(number.applyAsInt(named.from), number.applyAsInt(named.to))));
    return new MapLayout(nodes, ends, geographic);
  }

  private int add(MapLayout.Node node) {
    FileLimits.requireRoom("node", nodes.size(), limits.links());
    nodes.add(node);
    return ids.add(node.id());
  }

  private MapLayout.Node placed(JsonCursor in) {
    String id = "";
    double x = Double.NaN;
    double y = Double.NaN;
    for (String key : in.keys("a node", NODE)) {
      switch (key) {
        case "id" -> id = in.id("the id");
        case "x" -> x = coordinate(in, key, 1e15);
        case "y" -> y = coordinate(in, key, 1e15);
        case "lon" -> x = coordinate(in, key, 360);
        default -> y = coordinate(in, key, 90);
      }
    }
    checkInput(!id.isEmpty(), "a node has no id; add one, as in \"id\": \"a\"");
    checkInput(
        Double.isNaN(x) == Double.isNaN(y) && !(geographic && plane),
        "the place of node '%s' is unclear; give both 'lon' and 'lat' or both 'x' and 'y', the same way for all nodes",
        id);
    return new MapLayout.Node(id, x, y);
  }

  private double coordinate(JsonCursor in, String key, double bound) {
    geographic |= key.startsWith("l");
    plane |= !key.startsWith("l");
    return BadInputException.requireBetween(key, in.number(key), -bound, bound);
  }
}
