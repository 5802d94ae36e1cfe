package org.headroom.topology;

import static java.util.Objects.requireNonNull;
import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.forEachAt;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.BadInputException;
import org.headroom.api.Group;
import org.headroom.api.Utility;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.ShortestPathTree;
import org.headroom.text.FileLimits;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Reads a network file's flows, and routes those that give their two nodes. */
final class FlowReader {
  private static final List<String> KEYS =
      List.of(
          ("id route weight alpha min max group attributes source target"
                  + " listen password refusal paused direction")
              .split(" "));

  private static final int[] NO_ROUTE = {};

  /** How many steps of route search a byte of the size limit pays for. */
  private static final int SEARCH_STEPS_PER_BYTE = 64;

  final Map<String, FlowListener> listeners = new LinkedHashMap<>();
  final Map<String, Map<String, String>> attributes = new HashMap<>();

  private final NetworkReader file;
  private final IntArrayList route = new IntArrayList();
  private final Map<Integer, List<String>> flowsOnPort = new HashMap<>();

  /** The first flow that needs routing or a group, and all after it, to keep their order. */
  private final List<Flow> waiting = new ArrayList<>();

  /** One flow's values. */
  private static final class Flow {
    String id = "";
    int[] route = NO_ROUTE;
    boolean paused;
    @Nullable String group;
    Map<String, String> attributes = Map.of();
    double weight = 1;
    double alpha = 1;
    double min;
    double max = Double.POSITIVE_INFINITY;
    @Nullable String source;
    @Nullable String target;
    @Nullable String listen;
    @Nullable String password;
    @Nullable String direction;
    String refusal = "";
    int line;

    Utility utility() {
      return new Utility(weight, alpha, min, max);
    }

    /** The nodes that it is routed between; none if it has a route. */
    List<String> ends() {
      return route.length > 0 || source == null || target == null
          ? List.of()
          : List.of(source, target);
    }

    String place() {
      return "line " + line + ": flow " + quote(id);
    }
  }

  FlowReader(NetworkReader file) {
    this.file = file;
  }

  /** Reads one flow, after so many others. The links must be known. */
  void read(JsonCursor in, int count) {
    FileLimits.requireRoom("flow", count, file.limits.flows());
    Flow flow = new Flow();
    Utility utility;
    try {
      values(in, flow);
      utility = flow.utility();
      requireEndsOrListener(flow);
      if (flow.route == NO_ROUTE && flow.source == null) {
        FlowListener port = listeners.get(flow.id);
        flow.route = new int[] {file.implicitLink(port == null ? ImplicitLink.ID : port.link())};
      }
    } catch (BadInputException e) {
      throw flow.id.isEmpty() ? e : e.at("flow " + quote(flow.id));
    }
    checkInput(!flow.id.isEmpty(), "a flow has no id; add one, as in \"id\": \"video\"");
    if (!flow.attributes.isEmpty()) {
      attributes.put(flow.id, flow.attributes);
    }
    if (waiting.isEmpty() && flow.source == null && flow.group == null) {
      file.builder.flow(flow.id, utility, flow.route);
    } else {
      flow.line = in.line();
      waiting.add(flow);
    }
  }

  /** Adds the flows that waited for the whole file to be read. */
  void finish(MapLayout layout, Map<String, Group> groups) {
    if (waiting.isEmpty()) {
      return;
    }
    LinkGraph graph = LinkGraph.of(layout);
    int[][] ends = graph.find(waiting, Flow::place, Flow::ends, graph.nodes()::named);
    long searches =
        Arrays.stream(ends)
            .filter(pair -> pair.length > 0)
            .mapToInt(pair -> pair[0])
            .distinct()
            .count();
    checkInput(
        searches * graph.parallelLinks().size()
            <= (long) SEARCH_STEPS_PER_BYTE * file.limits.bytes(),
        "flows start from too many nodes to be routed over so many links; give each a 'route'");
    int[][] routes = new ShortestPathTree(graph.arcs()).routes(ends, file.limits.hops());
    RandomFlows.Sink routed = graph.into(file.builder);
    forEachAt(
        waiting,
        Flow::place,
        (flow, number) -> {
          Group group = flow.group == null ? null : GroupReader.require(groups, flow.group);
          if (flow.ends().isEmpty()) {
            file.builder.flow(flow.id, flow.utility().withGroup(group), flow.route);
            return;
          }
          checkInput(
              routes[number] != null,
              "no path leads from its source to its target; add the links between them, or correct the nodes");
          checkInput(
              routes[number].length > 0, "its source is also its target; name two different nodes");
          routed.flow(flow.id, flow.utility().withGroup(group), routes[number]);
        });
  }

  private void values(JsonCursor in, Flow flow) {
    for (String key : in.keys("a flow", KEYS)) {
      switch (key) {
        case "id" -> flow.id = in.id("the id");
        case "route" -> flow.route = route(in);
        case "weight" -> flow.weight = in.number("the weight");
        case "alpha" -> flow.alpha = RateParser.alpha(in.text(key));
        case "min" -> flow.min = in.rate(key, file.rates);
        case "max" ->
            flow.max = RateParser.isUnbounded(in.text(key)) ? flow.max : in.rate(key, file.rates);
        case "group" -> flow.group = in.id("'group'");
        case "attributes" -> flow.attributes = NetworkReader.texts(in, "an attribute");
        case "paused" -> flow.paused = Flags.parse("'paused'", in.text("'paused'"));
        case "source" -> flow.source = in.id("'source'");
        case "target" -> flow.target = Ids.trim(in.text("'target'"));
        case "password" -> flow.password = in.text("'password'");
        case "listen" -> flow.listen = Ids.trim(in.text("'listen'"));
        case "refusal" -> flow.refusal = Ids.trim(in.text("'refusal'"));
        default -> flow.direction = in.text("'direction'");
      }
    }
  }

  private int[] route(JsonCursor in) {
    route.clear();
    String cure = "add the link or correct the route";
    in.forEachItem(
        "the route", hop -> route.add(file.linkIds.require(in.id("a link of the route"), cure)));
    return route.toArray();
  }

  /** {@code target} is a node beside {@code source}, and a URL beside {@code listen}. */
  private void requireEndsOrListener(Flow flow) {
    checkInput(
        flow.refusal.isEmpty() || (flow.listen != null && flow.target != null),
        "'refusal' needs 'listen' and a 'target'; add them, or remove it");
    if (flow.listen == null) {
      if (flow.direction != null || flow.password != null || flow.paused) {
        String key = flow.direction != null ? "direction" : flow.paused ? "paused" : "password";
        throw badInput("it has '%s' and no 'listen'; add a port, or remove that", key);
      }
      checkInput(
          (flow.source == null) == (flow.target == null),
          "it has only one of 'source' and 'target'; give both nodes, or 'listen' if the target is a URL");
      return;
    }
    checkInput(
        flow.source == null,
        "with 'listen', 'target' is a base URL and no node; give a 'route' in place of 'source'");
    FlowListener listener =
        FlowListener.parse(
            flow.listen, flow.password, flow.direction, flow.target, flow.refusal, flow.paused);
    List<String> sharing = flowsOnPort.computeIfAbsent(listener.port(), port -> new ArrayList<>());
    for (String other : sharing) {
      if (!listener.pairsWith(requireNonNull(listeners.get(other)))) {
        throw badInput(
            "flow '%s' listens on port %s too; give each its own, or give two tunnels opposite directions and the same address and password",
            other, listener.port());
      }
    }
    sharing.add(flow.id);
    listeners.put(flow.id, listener);
  }
}
