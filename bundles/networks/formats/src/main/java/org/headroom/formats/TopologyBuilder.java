package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.forEachAt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.RateParser;

/** Collects nodes, edges and demands in any order, and checks at the end that they fit. */
final class TopologyBuilder {
  static final String SEVERAL_GRAPHS = "the file holds several graphs: only the first is read";

  private static final int MOST_NOTES = 100;

  final NodeTable nodes = new NodeTable(this::note);
  final CapacityAttributes capacities = new CapacityAttributes(this::note);
  final List<Demand> demands = new ArrayList<>();
  DirectionRule directions = DirectionRule.STATED;

  /** Whether edges may call nodes by name or position, and imply them if none is listed. */
  boolean endsVary;

  private final ReadingOptions options;
  private final Consumer<String> notes;
  private final List<EdgeRecord> edges = new ArrayList<>();
  private final Set<String> noted = new HashSet<>();
  private boolean columnsUsed;
  private int graphs;

  TopologyBuilder(ReadingOptions options, Consumer<String> notes) {
    this.options = options;
    this.notes = notes;
  }

  /** Tells the user of something, once however often it is met. */
  void note(String note) {
    if (noted.size() < MOST_NOTES && noted.add(note)) {
      notes.accept(note);
    }
  }

  /** Whether a graph that starts here is the file's first, which alone is read. */
  boolean startsFirstGraph() {
    if (++graphs > 1) {
      note(SEVERAL_GRAPHS);
    }
    return graphs == 1;
  }

  /** What the user says that unnamed values are; may be empty. */
  List<String> columns() {
    columnsUsed = true;
    return options.columns();
  }

  /**
   * Names the values that follow an edge's two nodes in a file without a header: as the user says,
   * or else a single one as is usual in this format.
   */
  List<String> names(int count, String usual) {
    checkInput(
        count <= Math.max(1, columns().size()),
        "%s values follow an edge's two nodes; say what they are, as in --columns weight,capacity,skip",
        count);
    if (!columns().isEmpty() || count == 0) {
      return columns();
    }
    note(
        usual.equals("capacity")
            ? "there is no header row: the columns are read as source, target, capacity (--columns weight makes the third a routing weight)"
            : "each edge's number is read as its routing weight (--columns capacity says otherwise)");
    return List.of(usual);
  }

  /** These values under their {@link #names}. */
  Attributes named(List<String> values, String usual) {
    Iterator<String> names = names(values.size(), usual).iterator();
    Attributes attributes = new Attributes();
    values.forEach(value -> attributes.put(names.next(), value));
    return attributes;
  }

  /** An edge of a format in which any attribute may appear. */
  void edge(String from, String to, boolean directed, Attributes attributes, int line) {
    double stated = capacities.stated(attributes);
    double inText = stated > 0 ? Double.NaN : capacities.fromText(attributes);
    boolean fromText = inText > 0 && !(stated < 0);
    String weight = attributes.number("weight", "metric", "cost");
    // Tools number the edges that users did not name, and the ends make a better name than that.
    String id = attributes.first("id");
    boolean named = !id.chars().skip(id.startsWith("e") ? 1 : 0).allMatch(Character::isDigit);
    attributes.noteSlips(this::note);
    double capacity = fromText ? inText : stated;
    double length = weight.isEmpty() ? Double.NaN : RateParser.number("the routing weight", weight);
    edge(new EdgeRecord(named ? id : "", from, to, directed, capacity, fromText, length, line));
  }

  void edge(EdgeRecord edge) {
    FileLimits.requireRoom("edge", edges.size(), FileLimits.LINKS);
    edges.add(edge);
  }

  /** An edge of a drawing: it goes one way only if just one of its ends has an arrow. */
  void drawnEdge(String from, String to, Attributes edge, int line) {
    boolean atFrom = !edge.first("sourcearrow").matches("|none");
    boolean atTo = !edge.first("targetarrow").matches("|none");
    boolean back = atFrom && !atTo;
    if (options.directed() == null) {
      note(
          "an edge with one arrow is read as directed, and any other as undirected (--directed or --undirected says otherwise)");
    }
    edge(back ? to : from, back ? from : to, atFrom != atTo, edge, line);
  }

  void demand(Demand demand) {
    FileLimits.requireRoom("flow", demands.size(), FileLimits.FLOWS);
    demands.add(demand);
  }

  Topology build() {
    if (endsVary && nodes.all.isEmpty()) {
      edges.forEach(edge -> edge.ends().forEach(nodes::imply));
    }
    checkInput(
        !nodes.all.isEmpty(),
        "there are no nodes; check that this is the right file, and that it is whole");
    if (!columnsUsed && !options.columns().isEmpty()) {
      note("--columns is not used, since this file names its values");
    }
    IdIndex names = nodes.assignNames();
    if (endsVary) {
      nodes.resolveEnds(edges, names);
    }
    NodeLookup lookup = new NodeLookup(nodes.ids, names);
    forEachAt(edges, e -> "line " + e.line(), (edge, i) -> edge.ends().forEach(lookup::withId));
    forEachAt(demands, Demand::place, (demand, i) -> demand.ends().forEach(lookup::named));
    directions.apply(edges, nodes.ids, options.directed(), this::note);
    boolean units = capacities.settleUnits(edges);
    boolean bits = units || capacities.sawZooSpeed();
    return new Topology(nodes.all, lookup, nodes.isGeographic(), edges, demands, units, bits);
  }

  /** Makes a repeated edge the same edge. */
  void mergeRepeats() {
    Map<List<String>, EdgeRecord> merged = new LinkedHashMap<>();
    for (EdgeRecord edge : edges) {
      List<String> ends = edge.directed() ? edge.ends() : edge.ends().stream().sorted().toList();
      merged.merge(ends, edge, EdgeRecord::updatedBy);
    }
    edges.clear();
    edges.addAll(merged.values());
  }
}
