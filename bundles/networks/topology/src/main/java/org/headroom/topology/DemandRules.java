package org.headroom.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.common.Plurals;
import org.headroom.formats.Demand;
import org.headroom.formats.DemandList;
import org.headroom.graph.RandomFlows;
import org.headroom.graph.ShortestPathTree;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.UniqueIds;

/** Turns demands into flows, with one search of the graph for each source. */
final class DemandRules {
  private final RoutableLinks routableLinks;
  private final List<Demand> demands;
  private final ToIntFunction<String> nodes;
  private final Map<String, Integer> skipped = new LinkedHashMap<>();
  private final int[] sources;
  private final int[] targets;

  private DemandRules(RoutableLinks routableLinks, DemandList list, Consumer<String> notes) {
    this.routableLinks = routableLinks;
    demands = list.all();
    nodes = routableLinks.nodes().reading(list, notes);
    sources = new int[demands.size()];
    targets = new int[demands.size()];
  }

  static NetworkFile apply(
      RoutableLinks routableLinks, DemandList demands, Consumer<String> notes) {
    DemandRules rules = new DemandRules(routableLinks, demands, notes);
    rules.forEach(rules::findEnds);
    NetworkFile file =
        rules.flows(
            new ShortestPathTree(routableLinks.arcs())
                .routes(rules.sources, rules.targets, InputLimits.FILES.hops()));
    List<String> skips = new ArrayList<>();
    rules.skipped.forEach(
        (why, count) -> skips.add(Plurals.count(count, "demand") + " " + why + " left out"));
    if (file.network().flowCount() == 0) {
      throw new BadInputException(
          "there are no flows"
              + (skips.isEmpty() ? "" : " (" + String.join(", ", skips) + ")")
              + "; add some, or generate them with --flows");
    }
    notes.accept(
        Plurals.count(file.network().flowCount(), "flow")
            + " read, one for each demand, with the demand's size as its weight");
    skips.forEach(notes);
    return file;
  }

  private void findEnds(Demand demand, int number) {
    sources[number] = -1;
    if (demand.route().isEmpty()) {
      routableLinks.requireEnds();
      sources[number] = nodes.applyAsInt(demand.from());
      targets[number] = nodes.applyAsInt(demand.to());
    }
  }

  private NetworkFile flows(int[][] routes) {
    NetworkBuilder builder = routableLinks.builder();
    RandomFlows.Sink routed = routableLinks.into(builder);
    UniqueIds ids = new UniqueIds();
    forEach(
        (demand, number) -> {
          Utility utility = demand.utility();
          if (demand.route().isEmpty() && sources[number] == targets[number]) {
            skipped.merge("from a node to itself", 1, Integer::sum);
          } else if (utility == null) {
            skipped.merge("of zero", 1, Integer::sum);
          } else if (!demand.route().isEmpty()) {
            builder.flow(
                ids.claim(demand.id().isEmpty() ? "f" + number : demand.id()),
                utility,
                links(demand.route()));
          } else if (routes[number] == null) {
            skipped.merge("with no path", 1, Integer::sum);
          } else {
            String id =
                demand.id().isEmpty()
                    ? name(sources[number]) + "->" + name(targets[number])
                    : demand.id();
            routed.flow(ids.claim(id), utility, routes[number]);
          }
        });
    return routableLinks.with(builder);
  }

  /** Ids may hold spaces and commas, so a route is split at the first kind of mark that it has. */
  private int[] links(String route) {
    Network network = routableLinks.file().network();
    String mark =
        route.contains("|")
            ? "\\|"
            : route.contains(";") ? ";" : route.contains(",") ? "," : "\\s+";
    String[] ids = network.link(route) >= 0 ? new String[] {route} : route.split(mark, -1);
    int[] links = new int[ids.length];
    for (int hop = 0; hop < ids.length; hop++) {
      links[hop] = network.link(Ids.require(ids[hop]));
      if (links[hop] < 0) {
        throw ErrorPhrases.unknown(
            "link",
            Ids.require(ids[hop]),
            network.linkIds(),
            "correct the route, with | between its links");
      }
    }
    return links;
  }

  private String name(int node) {
    return routableLinks.file().layout().nodes().get(node).id();
  }

  private void forEach(ObjIntConsumer<Demand> step) {
    for (int number = 0; number < demands.size(); number++) {
      try {
        step.accept(demands.get(number), number);
      } catch (BadInputException e) {
        throw e.at("line " + demands.get(number).line());
      }
    }
  }
}
