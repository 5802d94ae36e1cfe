package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.forEachAt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.common.Plurals;
import org.headroom.formats.Demand;
import org.headroom.formats.NodeLookup;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.ShortestPathTree;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;

/** Puts other flows on a file's links: one for each demand, or ones between random nodes. */
record FlowRules(NetworkFile file, LinkGraph graph) {
  /** As in the paper's 800 flows on 48 links. */
  private static final double FLOWS_PER_LINK = 800.0 / 48;

  /** Flows that are drawn anew for each seed; the usual number if {@code wanted} is 0. */
  LongFunction<NetworkFile> generate(int wanted, Consumer<String> notes) {
    int usual = (int) Math.min(1_000_000, Math.round(FLOWS_PER_LINK * file.links().size()));
    int flows = wanted > 0 ? wanted : usual;
    RandomFlows pairs =
        Stream.of(new RandomFlows(2, 2, 0), new RandomFlows(1, 1, 0))
            .filter(tried -> tried.generate(graph.arcs(), 1, 0, (id, utility, route) -> {}))
            .findFirst()
            .orElseThrow(
                () ->
                    badInput(
                        "no link joins two nodes, so flows cannot be generated; give the links 'from' and 'to', or leave out --flows"));
    notes.accept(
        Plurals.count(flows, "flow")
            + " generated between random nodes"
            + (pairs.fewestHops() == 2 ? " that are not neighbours" : "")
            + ", with weights from 0.5 to 1.5 (--flows sets how many)");
    if (graph.arcs().nodes() > RandomFlows.MOST_SOURCES) {
      notes.accept(
          "flows start from a random sample of " + Plurals.count(RandomFlows.MOST_SOURCES, "node"));
    }
    return seed -> {
      NetworkBuilder builder = file.network().linksBuilder();
      pairs.generate(graph.arcs(), flows, seed, graph.into(builder));
      return with(builder.build());
    };
  }

  /** A flow for each demand, with one search of the graph for each source. */
  NetworkFile route(List<Demand> demands, boolean byId, Consumer<String> notes) {
    NodeLookup nodes = graph.nodes();
    ToIntFunction<String> reading = byId ? nodes::identified : nodes.reading(demands, notes);
    int[][] ends = graph.find(demands, Demand::place, Demand::ends, reading);
    int[][] routes = new ShortestPathTree(graph.arcs()).routes(ends, InputLimits.FILES.hops());
    NetworkBuilder builder = file.network().linksBuilder();
    RandomFlows.Sink routed = graph.into(builder);
    IdIndex ids = new IdIndex("flow");
    Map<String, Integer> skipped = new LinkedHashMap<>();
    forEachAt(
        demands,
        Demand::place,
        (demand, number) -> {
          Utility utility = demand.utility();
          String id = demand.id().isEmpty() ? name(number, ends[number]) : demand.id();
          if (routes[number] != null && routes[number].length == 0) {
            skipped.merge("from a node to itself", 1, Integer::sum);
          } else if (utility == null) {
            skipped.merge("of zero", 1, Integer::sum);
          } else if (!demand.route().isEmpty()) {
            builder.flow(ids.claim(id), utility, links(demand.route()));
          } else if (routes[number] == null) {
            skipped.merge("with no path", 1, Integer::sum);
          } else {
            routed.flow(ids.claim(id), utility, routes[number]);
          }
        });
    List<String> skips = new ArrayList<>();
    skipped.forEach(
        (why, count) -> skips.add(Plurals.count(count, "demand") + " " + why + " left out"));
    Network network = builder.build();
    int flows = network.flowCount();
    String why = skips.isEmpty() ? "" : " (" + String.join(", ", skips) + ")";
    checkInput(flows > 0, "there are no flows%s; add some, or generate them with --flows", why);
    notes.accept(
        Plurals.count(flows, "flow")
            + " read, one for each demand, with the demand's size as its weight");
    skips.forEach(notes);
    return with(network);
  }

  private String name(int demand, int[] ends) {
    List<MapLayout.Node> nodes = file.layout().nodes();
    return ends.length == 0
        ? "f" + demand
        : nodes.get(ends[0]).id() + "->" + nodes.get(ends[1]).id();
  }

  /** Ids may hold spaces and commas, so a route is split at the first kind of mark that it has. */
  private int[] links(String route) {
    String mark =
        route.contains("|")
            ? "\\|"
            : route.contains(";") ? ";" : route.contains(",") ? "," : "\\s+";
    String[] ids = file.network().link(route) >= 0 ? new String[] {route} : route.split(mark, -1);
    return Stream.of(ids).map(Ids::require).mapToInt(this::link).toArray();
  }

  private int link(String id) {
    int link = file.network().link(id);
    if (link < 0) {
      throw ErrorPhrases.unknown(
          "link", id, file.network().linkIds(), "correct the route, with | between its links");
    }
    return link;
  }

  private NetworkFile with(Network flows) {
    ServingOptions serving = file.serving().withoutListeners();
    return new NetworkFile(
        flows, file.links(), file.layout(), file.units(), serving, file.description());
  }
}
