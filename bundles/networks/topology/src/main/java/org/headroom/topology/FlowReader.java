package org.headroom.topology;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.BadInputException;
import org.headroom.api.Group;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.ShortestPathTree;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Reads a network file's flows, and routes those that give their two nodes. */
final class FlowReader {
  private static final List<String> KEYS =
      List.of(
          "id",
          "route",
          "weight",
          "alpha",
          "min",
          "max",
          "group",
          "attributes",
          "source",
          "target",
          "listen",
          "password",
          "refusal",
          "paused",
          "direction");

  private static final int[] NO_ROUTE = {};

  /** How many steps of route search a byte of the size limit pays for. */
  private static final int SEARCH_STEPS_PER_BYTE = 64;

  private final InputLimits limits;
  private final RateParser rates;
  private final IdIndex linkIds;
  private final NetworkBuilder builder;
  private final ToIntFunction<String> implicitLink;
  private final Map<String, FlowListener> listeners = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> attributes = new HashMap<>();
  private final Map<Integer, List<String>> flowsOnPort = new HashMap<>();

  /**
   * The first flow that needs routing or a group, and all after it, so that they keep their order.
   */
  private final List<Flow> waiting = new ArrayList<>();

  /** One flow's values. */
  private static final class Flow {
    String id = "";
    int[] route = NO_ROUTE;
    boolean routed;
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

    String place() {
      return "flow " + ErrorPhrases.quote(id);
    }
  }

  FlowReader(
      InputLimits limits,
      RateParser rates,
      IdIndex linkIds,
      NetworkBuilder builder,
      ToIntFunction<String> implicitLink) {
    this.implicitLink = implicitLink;
    this.limits = limits;
    this.rates = rates;
    this.linkIds = linkIds;
    this.builder = builder;
  }

  Map<String, FlowListener> listeners() {
    return listeners;
  }

  Map<String, Map<String, String>> attributes() {
    return attributes;
  }

  /** Reads the list of flows. The links must be known. */
  void read(JsonCursor in) throws IOException {
    in.requireList("'flows'");

    IntArrayList route = new IntArrayList();
    for (int count = 0; in.nextItem(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      add(in, route);
    }
  }

  /** Reads one flow. A method of its own is compiled sooner than the body of a long loop. */
  private void add(JsonCursor in, IntArrayList route) throws IOException {
    Flow flow = new Flow();
    Utility utility;
    route.clear();
    try {
      values(in, flow, route);
      utility = flow.utility();
      requireEndsOrListener(flow);
      if (!flow.routed && flow.source == null) {
        FlowListener port = listeners.get(flow.id);
        route.add(implicitLink.applyAsInt(port == null ? ImplicitLink.ID : port.link()));
      }
      flow.route = route.toArray();
    } catch (BadInputException e) {
      throw flow.id.isEmpty() ? e : e.at(flow.place());
    }
    if (flow.id.isEmpty()) {
      throw new BadInputException("a flow has no id; add one, as in \"id\": \"video\"");
    }
    if (!flow.attributes.isEmpty()) {
      attributes.put(flow.id, flow.attributes);
    }
    if (waiting.isEmpty() && flow.source == null && flow.group == null) {
      builder.flow(flow.id, utility, flow.route);
    } else {
      flow.line = in.line();
      waiting.add(flow);
    }
  }

  boolean needsRouting() {
    return !waiting.isEmpty();
  }

  /** Adds the flows that waited for the whole file to be read. */
  void route(RoutableLinks links, Map<String, Group> groups) {
    int[] sources = new int[waiting.size()];
    int[] targets = new int[waiting.size()];
    forEachWaiting(
        (flow, number) -> {
          sources[number] = -1;
          if (flow.source != null && flow.target != null && flow.route.length == 0) {
            links.requireEnds();
            sources[number] = links.nodes().named(flow.source);
            targets[number] = links.nodes().named(flow.target);
          }
        });
    long searches = Arrays.stream(sources).filter(source -> source >= 0).distinct().count();
    if (searches * links.parallelLinks().size() > (long) SEARCH_STEPS_PER_BYTE * limits.bytes()) {
      throw new BadInputException(
          "flows start from too many nodes to be routed over so many links; give each a 'route'");
    }
    int[][] routes = new ShortestPathTree(links.arcs()).routes(sources, targets, limits.hops());
    RandomFlows.Sink routed = links.into(builder);
    forEachWaiting(
        (flow, number) -> {
          Utility utility =
              flow.utility()
                  .withGroup(flow.group == null ? null : GroupReader.require(groups, flow.group));
          if (sources[number] < 0) {
            builder.flow(flow.id, utility, flow.route);
          } else if (routes[number] == null) {
            throw new BadInputException(
                "no path leads from its source to its target; add the links between them, or correct the nodes");
          } else if (routes[number].length == 0) {
            throw new BadInputException("its source is also its target; name two different nodes");
          } else {
            routed.flow(flow.id, utility, routes[number]);
          }
        });
  }

  private void values(JsonCursor in, Flow flow, IntArrayList route) throws IOException {
    for (JsonCursor.Keys keys = in.keys("a flow", KEYS); keys.next(); ) {
      switch (keys.name()) {
        case "id" -> flow.id = in.id("the id");
        case "route" -> {
          in.requireList("the route");
          flow.routed = true;
          while (in.nextItem()) {
            route.add(
                linkIds.require(in.id("a link of the route"), "add the link or correct the route"));
          }
        }
        case "weight" -> flow.weight = in.number("the weight");
        case "alpha" -> flow.alpha = RateParser.alpha(in.text("alpha"));
        case "min" -> flow.min = in.rate("min", rates);
        case "max" ->
            flow.max = RateParser.isUnbounded(in.text("max")) ? flow.max : in.rate("max", rates);
        case "group" -> flow.group = in.id("'group'");
        case "attributes" -> flow.attributes = NetworkReader.texts(in, "an attribute");
        case "paused" -> flow.paused = FlowListener.paused(in.text("'paused'"));
        case "source" -> flow.source = in.id("'source'");
        case "target" -> flow.target = Ids.trim(in.text("'target'"));
        case "password" -> flow.password = in.text("'password'");
        case "listen" -> flow.listen = Ids.trim(in.text("'listen'"));
        case "refusal" -> flow.refusal = Ids.trim(in.text("'refusal'"));
        default -> flow.direction = in.text("'direction'");
      }
    }
  }

  /** {@code target} is a node beside {@code source}, and a URL beside {@code listen}. */
  private void requireEndsOrListener(Flow flow) {
    if (!flow.refusal.isEmpty() && (flow.listen == null || flow.target == null)) {
      throw new BadInputException(
          "'refusal' needs 'listen' and a 'target'; add them, or remove it");
    }
    if (flow.listen == null) {
      if (flow.direction != null || flow.password != null || flow.paused) {
        throw new BadInputException(
            "it has '%s' and no 'listen'; add a port, or remove that"
                .formatted(
                    flow.direction != null ? "direction" : flow.paused ? "paused" : "password"));
      }
      if ((flow.source == null) != (flow.target == null)) {
        throw new BadInputException(
            "it has only one of 'source' and 'target'; give both nodes, or 'listen' if the target is a URL");
      }
      return;
    }
    if (flow.source != null) {
      throw new BadInputException(
          "with 'listen', 'target' is a base URL and no node; give a 'route' in place of 'source'");
    }
    FlowListener listener =
        FlowListener.parse(
            flow.listen, flow.password, flow.direction, flow.target, flow.refusal, flow.paused);
    List<String> sharing = flowsOnPort.computeIfAbsent(listener.port(), port -> new ArrayList<>());
    for (String other : sharing) {
      if (!listener.pairsWith(requireNonNull(listeners.get(other)))) {
        throw new BadInputException(
            "flow %s listens on port %s too; give each its own, or give two tunnels opposite directions and the same address and password"
                .formatted(ErrorPhrases.quote(other), listener.port()));
      }
    }
    sharing.add(flow.id);
    listeners.put(flow.id, listener);
  }

  private void forEachWaiting(ObjIntConsumer<Flow> step) {
    for (int number = 0; number < waiting.size(); number++) {
      Flow flow = waiting.get(number);
      try {
        step.accept(flow, number);
      } catch (BadInputException e) {
        throw e.at("line " + flow.line + ": " + flow.place());
      }
    }
  }
}
