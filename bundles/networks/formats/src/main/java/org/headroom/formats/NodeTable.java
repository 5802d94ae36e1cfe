package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** Collects a file's nodes, and gives each a unique name. */
final class NodeTable {
  private static final Pattern POSITION = Pattern.compile("[0-9]{1,8}");

  final IdIndex ids = new IdIndex("node");

  /** Until {@link #assignNames}, a node's name is its label, which may be empty or repeat. */
  final List<NodeRecord> all = new ArrayList<>();

  private final Consumer<String> notes;
  private final Map<String, String> spellings = new HashMap<>();

  NodeTable(Consumer<String> notes) {
    this.notes = notes;
  }

  void add(String id, Attributes attributes) {
    FileLimits.requireRoom("node", all.size(), FileLimits.LINKS);
    ids.add(id);
    all.add(new NodeRecord("", Double.NaN, Double.NaN));
    describe(id, attributes);
  }

  /** Adds a node that an edge names, if it is new, and returns its id. A slip makes a new node. */
  String imply(String id) {
    if (ids.find(id) < 0) {
      add(id, new Attributes());
      String spelling = Ids.fold(id.endsWith(".") ? id.substring(0, id.length() - 1) : id);
      String twin = spellings.putIfAbsent(spelling, id);
      if (twin != null) {
        String both = quote(twin) + " and " + quote(id);
        notes.accept(both + " are read as two nodes; spell them alike if they are one");
      }
    }
    return id;
  }

  /** Takes the label and the place from these attributes, where they give them. */
  void describe(String id, Attributes attributes) {
    NodeRecord before = all.get(ids.find(id));
    String label = attributes.first("label", "name");
    double x = coordinate(attributes.number("longitude", "lon", "lng", "x"), before.x());
    double y = coordinate(attributes.number("latitude", "lat", "y"), before.y());
    all.set(ids.find(id), new NodeRecord(label.isEmpty() ? before.name() : label, x, y));
  }

  boolean isGeographic() {
    return all.stream().anyMatch(NodeRecord::isPlaced)
        && all.stream().noneMatch(node -> Math.abs(node.x()) > 180 || Math.abs(node.y()) > 90);
  }

  /** Replaces each label with a unique name. */
  IdIndex assignNames() {
    Map<String, Integer> uses = new HashMap<>();
    all.forEach(node -> uses.merge(node.name(), 1, Integer::sum));
    // Files without coordinates often fill in the same one for every node.
    NodeRecord first = all.get(0);
    boolean placed = all.stream().anyMatch(node -> node.x() != first.x() || node.y() != first.y());
    IdIndex names = new IdIndex("node");
    for (int number = 0; number < all.size(); number++) {
      NodeRecord node = all.get(number);
      String label = node.name();
      boolean repeated = !label.isEmpty() && uses.getOrDefault(label, 0) > 1;
      if (repeated) {
        notes.accept("nodes that share a label are told apart by their ids, as in label#id");
      }
      String id = ids.ids().get(number);
      String name = names.claim(label.isEmpty() ? id : repeated ? label + "#" + id : label);
      boolean kept = placed && node.isPlaced();
      all.set(
          number, new NodeRecord(name, kept ? node.x() : Double.NaN, kept ? node.y() : Double.NaN));
    }
    return names;
  }

  /**
   * JSON's edges may give a node's id, its name, or its position in the list, and do not say which.
   * This rewrites their ends as ids, by the first reading that fits them all.
   */
  void resolveEnds(List<EdgeRecord> edges, IdIndex names) {
    List<String> ends = edges.stream().flatMap(edge -> edge.ends().stream()).toList();
    // Of the readings that give the same graph, only the first is kept.
    Map<List<Integer>, String> readings = new LinkedHashMap<>();
    readings.putIfAbsent(ends.stream().map(ids::find).toList(), "ids");
    readings.putIfAbsent(ends.stream().map(names::find).toList(), "names");
    readings.putIfAbsent(
        ends.stream().map(this::position).toList(), "positions in the list of nodes");
    readings.keySet().removeIf(numbers -> numbers.contains(-1));
    List<String> fitting = List.copyOf(readings.values());
    if (fitting.isEmpty() || fitting.equals(List.of("ids"))) {
      return;
    }
    String doubt =
        fitting.size() == 1
            ? ""
            : "; they could also be " + fitting.get(1) + ", which would give another graph";
    notes.accept("the ends of edges are read as " + fitting.get(0) + doubt);
    Iterator<Integer> numbers = readings.keySet().iterator().next().iterator();
    UnaryOperator<String> id = end -> ids.ids().get(numbers.next());
    edges.replaceAll(edge -> edge.withEnds(id.apply(edge.from()), id.apply(edge.to())));
  }

  private int position(String end) {
    int position = POSITION.matcher(end).matches() ? Integer.parseInt(end) : -1;
    return position < all.size() ? position : -1;
  }

  /** Coordinates serve only the map, so a bad one is no reason to refuse the file. */
  private double coordinate(String text, double otherwise) {
    double value = RateParser.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    if (Math.abs(value) <= 1e15) {
      return value;
    }
    if (!text.isEmpty()) {
      notes.accept("coordinates that are not numbers are left out");
    }
    return otherwise;
  }
}
