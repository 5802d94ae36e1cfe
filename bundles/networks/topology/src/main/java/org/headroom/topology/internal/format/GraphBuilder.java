package org.headroom.topology.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.topology.InputLimits;
import org.headroom.topology.MapLayout;
import org.headroom.topology.internal.text.ErrorPhrases;
import org.headroom.topology.internal.text.RateParser;

/** Collects nodes, edges and demands in any order, and checks at the end that they fit. */
final class GraphBuilder {
  private static final int MOST_NOTES = 100;

  private final InputLimits limits;
  private final Consumer<String> notes;
  private final CapacityAttributes capacityAttributes = new CapacityAttributes();
  private final List<MapLayout.Node> nodes = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final Set<String> noted = new HashSet<>();
  private final Map<String, String> spellings = new HashMap<>();
  private boolean allDirected;

  GraphBuilder(InputLimits limits, Consumer<String> notes) {
    this.limits = limits;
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
    if (!numbers.containsKey(id)) {
      node(id, new Attributes());
      String twin = spellings.putIfAbsent(ErrorPhrases.plain(id).replaceFirst("\\.$", ""), id);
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
    ErrorPhrases.requireRoom("node", nodes.size(), limits.links());
    if (numbers.putIfAbsent(id, nodes.size()) != null) {
      throw new BadInputException(
          "two nodes have the id " + ErrorPhrases.quote(id) + "; give each its own");
    }
    double x = coordinate(attributes.first("longitude", "lon", "lng", "x"));
    double y = coordinate(attributes.first("latitude", "lat", "y"));
    nodes.add(new MapLayout.Node(id, x, y));
    labels.add(attributes.first("label", "name"));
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
        new Edge(
            named ? id : "",
            from,
            to,
            directed,
            capacity,
            stated == 0 && capacity > 0,
            weight.isEmpty() ? Double.NaN : RateParser.number("the routing weight", weight),
            line));
  }

  void edge(Edge edge) {
    ErrorPhrases.requireRoom("edge", edges.size(), limits.links());
    edges.add(edge);
  }

  void demand(Demand demand) {
    ErrorPhrases.requireRoom("demand", demands.size(), limits.flows());
    demands.add(demand);
  }

  Graph build() {
    if (nodes.isEmpty()) {
      throw new BadInputException(
          "there are no nodes; check that this is the right file, and that it is whole");
    }
    edges.forEach(edge -> requireNodes(edge.from(), edge.to(), edge.line()));
    demands.forEach(demand -> requireNodes(demand.from(), demand.to(), demand.line()));
    if (allDirected) {
      edges.replaceAll(Edge::asDirected);
    }
    MapLayout layout = layout();
    for (int node = 0; node < nodes.size(); node++) {
      numbers.putIfAbsent(layout.nodes().get(node).id(), node);
    }
    boolean bits = capacityAttributes.sawZooSpeed() || rates().sawUnits();
    if (capacityAttributes.sawZooSpeed() && rates().sawBare()) {
      throw new BadInputException(
          "some capacities are link speeds in bit/s and others bare numbers; give those a unit, as in \"10 Gbps\"");
    }
    return new Graph(layout, numbers, edges, demands, rates().sawUnits(), bits);
  }

  private void requireNodes(String from, String to, int line) {
    try {
      Graph.node(numbers, from);
      Graph.node(numbers, to);
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }

  private MapLayout layout() {
    Map<String, Integer> uses = new HashMap<>();
    labels.forEach(label -> uses.merge(label, 1, Integer::sum));
    // Files without coordinates often fill in the same one for every node.
    boolean placed =
        nodes.stream()
            .anyMatch(node -> node.x() != nodes.get(0).x() || node.y() != nodes.get(0).y());
    UniqueIds names = new UniqueIds();
    List<MapLayout.Node> named = new ArrayList<>();
    for (MapLayout.Node node : nodes) {
      String label = labels.get(named.size());
      boolean repeated = !label.isEmpty() && uses.getOrDefault(label, 0) > 1;
      if (repeated) {
        note("nodes that share a label are told apart by their ids, as in label#id");
      }
      String name =
          names.claim(label.isEmpty() ? node.id() : repeated ? label + "#" + node.id() : label);
      named.add(
          placed && node.isPlaced()
              ? new MapLayout.Node(name, node.x(), node.y())
              : new MapLayout.Node(name, Double.NaN, Double.NaN));
    }
    boolean geographic =
        named.stream().anyMatch(MapLayout.Node::isPlaced)
            && named.stream()
                .noneMatch(node -> Math.abs(node.x()) > 180 || Math.abs(node.y()) > 90);
    return new MapLayout(named, List.of(), geographic);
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
