package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;
import org.headroom.text.UniqueIds;

/** Collects a file's nodes, and gives each a unique name. */
final class NodeTable {
  private final Consumer<String> notes;
  private final IdIndex ids = new IdIndex("node");
  private final Map<String, String> spellings = new HashMap<>();

  /** Until {@link #assignNames}, a node's name is its label, which may be empty or repeat. */
  private final List<NodeRecord> nodes = new ArrayList<>();

  NodeTable(Consumer<String> notes) {
    this.notes = notes;
  }

  IdIndex ids() {
    return ids;
  }

  List<NodeRecord> nodes() {
    return nodes;
  }

  void add(String id) {
    FileLimits.requireRoom("node", nodes.size(), FileLimits.LINKS);
    ids.add(id);
    nodes.add(new NodeRecord("", Double.NaN, Double.NaN));
  }

  /** For a format that does not list its nodes, where a slip of the pen makes a new one. */
  void addIfNew(String id) {
    if (ids.find(id) >= 0) {
      return;
    }
    add(id);
    String spelling = Ids.fold(id.endsWith(".") ? id.substring(0, id.length() - 1) : id);
    String twin = spellings.putIfAbsent(spelling, id);
    if (twin != null) {
      notes.accept(
          quote(twin)
              + " and "
              + quote(id)
              + " are read as two nodes; spell them alike if they are one");
    }
  }

  /** Takes the label and the place from these attributes, where they give them. */
  void describe(String id, Attributes attributes) {
    NodeRecord before = nodes.get(ids.find(id));
    String label = attributes.first("label", "name");
    double x = coordinate(attributes.number("longitude", "lon", "lng", "x"));
    double y = coordinate(attributes.number("latitude", "lat", "y"));
    nodes.set(
        ids.find(id),
        new NodeRecord(
            label.isEmpty() ? before.name() : label,
            Double.isNaN(x) ? before.x() : x,
            Double.isNaN(y) ? before.y() : y));
  }

  boolean isGeographic() {
    return nodes.stream().anyMatch(NodeRecord::isPlaced)
        && nodes.stream().noneMatch(node -> Math.abs(node.x()) > 180 || Math.abs(node.y()) > 90);
  }

  /** Replaces each label with a unique name. */
  IdIndex assignNames() {
    Map<String, Integer> uses = new HashMap<>();
    nodes.forEach(node -> uses.merge(node.name(), 1, Integer::sum));
    // Files without coordinates often fill in the same one for every node.
    boolean placed =
        nodes.stream()
            .anyMatch(node -> node.x() != nodes.get(0).x() || node.y() != nodes.get(0).y());
    UniqueIds unique = new UniqueIds();
    IdIndex names = new IdIndex("node");
    for (int number = 0; number < nodes.size(); number++) {
      NodeRecord node = nodes.get(number);
      String label = node.name();
      boolean repeated = !label.isEmpty() && uses.getOrDefault(label, 0) > 1;
      if (repeated) {
        notes.accept("nodes that share a label are told apart by their ids, as in label#id");
      }
      String id = ids.ids().get(number);
      String name = unique.claim(label.isEmpty() ? id : repeated ? label + "#" + id : label);
      names.add(name);
      boolean kept = placed && node.isPlaced();
      nodes.set(
          number, new NodeRecord(name, kept ? node.x() : Double.NaN, kept ? node.y() : Double.NaN));
    }
    return names;
  }

  /**
   * JSON's edges may give a node's id, its name, or its position in the list, and do not say which.
   * This rewrites their ends as ids, by the first reading that fits them all.
   */
  void resolveEnds(List<EdgeRecord> edges, IdIndex names) {
    record Reading(String name, ToIntFunction<String> node) {}
    List<String> ends =
        edges.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())).distinct().toList();
    List<Reading> fitting =
        Stream.of(
                new Reading("ids", ids::find),
                new Reading("names", names::find),
                new Reading("positions in the list of nodes", this::position))
            .filter(reading -> ends.stream().mapToInt(reading.node).allMatch(node -> node >= 0))
            .toList();
    if (fitting.isEmpty()) {
      return;
    }
    Reading taken = fitting.get(0);
    Predicate<Reading> differs =
        other ->
            ends.stream().anyMatch(end -> other.node.applyAsInt(end) != taken.node.applyAsInt(end));
    String doubt =
        fitting.stream()
            .filter(differs)
            .findFirst()
            .map(other -> "; they could also be " + other.name + ", which would give another graph")
            .orElse("");
    if (!taken.name.equals("ids") || !doubt.isEmpty()) {
      notes.accept("the ends of edges are read as " + taken.name + doubt);
    }
    UnaryOperator<String> id = end -> ids.ids().get(taken.node.applyAsInt(end));
    edges.replaceAll(edge -> edge.withEnds(id.apply(edge.from()), id.apply(edge.to())));
  }

  private int position(String end) {
    return end.matches("[0-9]{1,8}") && Integer.parseInt(end) < nodes.size()
        ? Integer.parseInt(end)
        : -1;
  }

  /** Coordinates serve only the map, so a bad one is no reason to refuse the file. */
  private double coordinate(String text) {
    double value = RateParser.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    if (Math.abs(value) <= 1e15) {
      return value;
    }
    if (!text.isEmpty()) {
      notes.accept("coordinates that are not numbers are left out");
    }
    return Double.NaN;
  }
}
