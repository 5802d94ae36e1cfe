package org.headroom.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.RateParser;

/** Collects nodes, edges and demands in any order, and checks at the end that they fit. */
final class TopologyBuilder {
  private static final int MOST_NOTES = 100;

  private final ReadingOptions options;
  private final Consumer<String> notes;

  private final CapacityAttributes capacities = new CapacityAttributes(this::note);
  private final NodeTable nodes = new NodeTable(this::note);
  private final List<EdgeRecord> edges = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final Map<String, IdIndex> uniqueIds = new HashMap<>();
  private final Set<String> noted = new HashSet<>();
  private DirectionRule directionRule = DirectionRule.STATED;

  private boolean endsVary;

  private boolean columnsUsed;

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

  CapacityAttributes capacities() {
    return capacities;
  }

  /** What the user says that unnamed values are; may be empty. */
  List<String> columns() {
    columnsUsed = true;
    return options.columns();
  }

  List<String> nodeIds() {
    return nodes.ids().ids();
  }

  List<Demand> demands() {
    return demands;
  }

  void directionBy(DirectionRule rule) {
    directionRule = rule;
  }

  /** Lets edges call nodes by name or position, and imply them if none is listed. */
  void letEndsVary() {
    endsVary = true;
  }

  /** Refuses an id that another edge or flow, as the noun says, has. */
  void requireUnique(String noun, String id) {
    if (!id.isEmpty()) {
      uniqueIds.computeIfAbsent(noun, IdIndex::new).add(id);
    }
  }

  void node(String id, Attributes attributes) {
    nodes.add(id);
    nodes.describe(id, attributes);
  }

  void nodeIfNew(String id) {
    nodes.addIfNew(id);
  }

  void describe(String id, Attributes attributes) {
    nodes.describe(id, attributes);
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
    attributes.misspelt().ifPresent(this::note);
    double capacity = fromText ? inText : stated;
    double length = weight.isEmpty() ? Double.NaN : RateParser.number("the routing weight", weight);
    edge(new EdgeRecord(named ? id : "", from, to, directed, capacity, fromText, length, line));
  }

  void edge(EdgeRecord edge) {
    FileLimits.requireRoom("edge", edges.size(), FileLimits.LINKS);
    edges.add(edge);
  }

  /** An edge of one of yEd's drawings, whose arrows are among its attributes. */
  void drawnEdge(String from, String to, Attributes edge, int line) {
    drawnEdge(from, to, edge.hasArrow("sourcearrow"), edge.hasArrow("targetarrow"), edge, line);
  }

  /** An edge of a drawing: it goes one way only if just one of its ends has an arrow. */
  void drawnEdge(
      String from,
      String to,
      boolean arrowAtFrom,
      boolean arrowAtTo,
      Attributes attributes,
      int line) {
    boolean back = arrowAtFrom && !arrowAtTo;
    if (options.directed() == null) {
      note(
          "an edge with one arrow is read as directed, and any other as undirected (--directed or --undirected says otherwise)");
    }
    edge(back ? to : from, back ? from : to, arrowAtFrom != arrowAtTo, attributes, line);
  }

  void demand(Demand demand) {
    FileLimits.requireRoom("flow", demands.size(), FileLimits.FLOWS);
    demands.add(demand);
  }

  Topology build() {
    if (endsVary && nodes.nodes().isEmpty()) {
      edges.forEach(edge -> List.of(edge.from(), edge.to()).forEach(nodes::addIfNew));
    }
    if (nodes.nodes().isEmpty()) {
      throw new BadInputException(
          "there are no nodes; check that this is the right file, and that it is whole");
    }
    if (!columnsUsed && !options.columns().isEmpty()) {
      note("--columns is not used, since this file names its values");
    }
    IdIndex names = nodes.assignNames();
    if (endsVary) {
      EdgeEnds.resolve(edges, nodes.ids(), names, this::note);
    }
    NodeLookup lookup = new NodeLookup(nodes.ids(), names);
    edges.forEach(edge -> requireNodes(lookup::withId, edge.from(), edge.to(), edge.line()));
    demands.forEach(
        demand -> requireNodes(lookup::named, demand.from(), demand.to(), demand.line()));

    directionRule.apply(edges, nodes.ids(), options.directed(), this::note);
    boolean units = settleUnits();
    boolean bits = units || capacities.sawZooSpeed();
    DemandList own = new DemandList(demands, true);
    return new Topology(nodes.nodes(), lookup, nodes.isGeographic(), edges, own, units, bits);
  }

  /** Whether capacities have units. Labels give way to bare numbers, whose unit is not known. */
  private boolean settleUnits() {
    RateParser rates = capacities.rates();
    if (capacities.sawZooSpeed() && rates.sawBare()) {
      throw new BadInputException(
          "some capacities are link speeds in bit/s and others bare numbers; give those a unit, as in \"10 Gbps\"");
    }
    if (capacities.sawLabelSpeed() && rates.sawBare()) {
      note("speeds in labels are not used, since the other capacities have no unit");
      edges.replaceAll(edge -> edge.fromText() ? edge.withoutCapacity() : edge);
      return false;
    }
    return rates.sawUnits() || (capacities.sawLabelSpeed() && !capacities.sawZooSpeed());
  }

  /** Makes a repeated edge the same edge. */
  void mergeRepeats() {
    Map<List<String>, EdgeRecord> merged = new LinkedHashMap<>();
    for (EdgeRecord edge : edges) {
      boolean inOrder = edge.directed() || edge.from().compareTo(edge.to()) < 0;
      merged.merge(
          inOrder ? List.of(edge.from(), edge.to()) : List.of(edge.to(), edge.from()),
          edge,
          EdgeRecord::updatedBy);
    }
    edges.clear();
    edges.addAll(merged.values());
  }

  private static void requireNodes(Consumer<String> lookup, String from, String to, int line) {
    try {
      lookup.accept(from);
      lookup.accept(to);
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }
}
