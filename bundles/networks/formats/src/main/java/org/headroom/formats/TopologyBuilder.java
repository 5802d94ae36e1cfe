package org.headroom.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;
import org.headroom.text.UniqueIds;

/** Collects nodes, edges and demands in any order, and checks at the end that they fit. */
final class TopologyBuilder {
  private static final int MOST_NOTES = 100;

  private final Consumer<String> notes;
  private final CapacityAttributes capacityAttributes = new CapacityAttributes();
  private final List<NodeRecord> nodes = new ArrayList<>();

  private final IdIndex ids = new IdIndex("node");
  private final List<EdgeRecord> edges = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final Set<String> noted = new HashSet<>();
  private final Map<String, String> spellings = new HashMap<>();
  private boolean allDirected;

  TopologyBuilder(Consumer<String> notes) {

    this.notes = notes;
  }

  /** Tells the user of something, once however often it is met. */
  void note(String note) {
    if (noted.size() < MOST_NOTES && noted.add(note)) {
      notes.accept(note);
    }
  }

  RateParser rates() {
    return capacityAttributes.rates();
  }

  int nodeCount() {
    return nodes.size();
  }

  void makeAllDirected(boolean directed) {
    allDirected = directed;
  }

  /** For a format that does not list its nodes, where a slip of the pen makes a new one. */
  void nodeIfNew(String id) {
    if (ids.find(id) < 0) {
      node(id, new Attributes());
      String twin = spellings.putIfAbsent(Ids.fold(id).replaceFirst("\\.$", ""), id);
      if (twin != null) {
        note(
            ErrorPhrases.quote(twin)
                + " and "
                + ErrorPhrases.quote(id)
                + " are read as two nodes; spell them alike if they are one");
      }
    }
  }

  void node(String id, Attributes attributes) {
    FileLimits.requireRoom("node", nodes.size(), FileLimits.LINKS);
    ids.add(id);
    double x = coordinate(attributes.first("longitude", "lon", "lng", "x"));
    double y = coordinate(attributes.first("latitude", "lat", "y"));
    nodes.add(new NodeRecord(attributes.first("label", "name"), x, y));
  }

  /** An edge of a format in which any attribute may appear. */
  void edge(String from, String to, boolean directed, Attributes attributes, int line) {
    double stated = capacityAttributes.stated(attributes);
    double capacity = stated == 0 ? capacityAttributes.fromText(attributes) : stated;
    String weight = attributes.first("weight", "metric", "cost");
    // Tools number the edges that users did not name, and the ends make a better name than that.
    String id = attributes.first("id");
    boolean named = !id.chars().skip(id.startsWith("e") ? 1 : 0).allMatch(Character::isDigit);
    attributes.misspelt().ifPresent(this::note);
    edge(
        new EdgeRecord(
            named ? id : "",
            from,
            to,
            directed,
            capacity,
            stated == 0 && capacity > 0,
            weight.isEmpty() ? Double.NaN : RateParser.number("the routing weight", weight),
            line));
  }

  void edge(EdgeRecord edge) {
    FileLimits.requireRoom("edge", edges.size(), FileLimits.LINKS);
    edges.add(edge);
  }

  void demand(Demand demand) {
    FileLimits.requireRoom("demand", demands.size(), FileLimits.FLOWS);
    demands.add(demand);
  }

  Topology build() {
    if (nodes.isEmpty()) {
      throw new BadInputException(
          "there are no nodes; check that this is the right file, and that it is whole");
    }
    edges.forEach(edge -> requireNodes(edge.from(), edge.to(), edge.line()));
    demands.forEach(demand -> requireNodes(demand.from(), demand.to(), demand.line()));
    if (allDirected) {
      edges.replaceAll(EdgeRecord::asDirected);
    }
    IdIndex names = nameNodes();
    boolean geographic =
        nodes.stream().anyMatch(NodeRecord::isPlaced)
            && nodes.stream()
                .noneMatch(node -> Math.abs(node.x()) > 180 || Math.abs(node.y()) > 90);
    boolean bits = capacityAttributes.sawZooSpeed() || rates().sawUnits();
    if (capacityAttributes.sawZooSpeed() && rates().sawBare()) {
      throw new BadInputException(
          "some capacities are link speeds in bit/s and others bare numbers; give those a unit, as in \"10 Gbps\"");
    }
    return new Topology(nodes, ids, names, geographic, edges, demands, rates().sawUnits(), bits);
  }

  private void requireNodes(String from, String to, int line) {
    try {
      ids.require(from, Topology.UNKNOWN_NODE_CURE);
      ids.require(to, Topology.UNKNOWN_NODE_CURE);
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }

  /** Replaces each label, which may be empty or repeat, with a unique name. */
  private IdIndex nameNodes() {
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
        note("nodes that share a label are told apart by their ids, as in label#id");
      }
      String id = ids.ids().get(number);
      String name = unique.claim(label.isEmpty() ? id : repeated ? label + "#" + id : label);
      names.add(name);
      nodes.set(
          number,
          placed && node.isPlaced()
              ? new NodeRecord(name, node.x(), node.y())
              : new NodeRecord(name, Double.NaN, Double.NaN));
    }
    return names;
  }

  /** Coordinates serve only the map, so a bad one is no reason to refuse the file. */
  private double coordinate(String text) {
    double value = RateParser.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    if (Math.abs(value) <= 1e15) {
      return value;
    }
    if (!text.isEmpty()) {
      note("coordinates that are not numbers are left out");
    }
    return Double.NaN;
  }
}
