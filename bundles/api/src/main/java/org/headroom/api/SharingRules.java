package org.headroom.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a network's owner has laid down, whichever flows are present.
 *
 * @param groups those that a flow can join, by id
 * @param linkMaxima the most that all flows together may put on a link, by its id
 * @param flowAttributes by a flow's id, named texts for services to read
 * @param linkAttributes the same for links
 */
public record SharingRules(
    Map<String, Group> groups,
    Map<String, Double> linkMaxima,
    Map<String, Map<String, String>> flowAttributes,
    Map<String, Map<String, String>> linkAttributes) {
  public static final SharingRules NONE = new SharingRules(Map.of(), Map.of());

  /** Solvers need some room above the minimum rates. */
  private static final double ROOM = 1 + 1e-6;

  public SharingRules(Map<String, Group> groups, Map<String, Double> linkMaxima) {
    this(groups, linkMaxima, Map.of(), Map.of());
  }

  public SharingRules {
    linkMaxima.values().forEach(max -> BadInputException.requirePositive("a link's max", max));
    groups = Collections.unmodifiableMap(new LinkedHashMap<>(groups));
    linkMaxima = Collections.unmodifiableMap(new LinkedHashMap<>(linkMaxima));
    flowAttributes = copy(flowAttributes);
    linkAttributes = copy(linkAttributes);
  }

  private static Map<String, Map<String, String>> copy(Map<String, Map<String, String>> byId) {
    Map<String, Map<String, String>> copy = new TreeMap<>();
    byId.forEach((id, own) -> copy.put(id, Collections.unmodifiableMap(new TreeMap<>(own))));
    copy.values().removeIf(Map::isEmpty);
    return Collections.unmodifiableMap(copy);
  }

  /** The group as it is declared here, or else as it is given. */
  public @Nullable Group declared(@Nullable Group given) {
    if (given == null || groups.containsKey(given.id())) {
      return given == null ? null : groups.get(given.id());
    }
    return new Group(given.id(), given.weight(), declared(given.parent()));
  }

  /** Each amount, or its link's max if that is less. The flows' minimum rates override a max. */
  public Values capped(Network network, Values amounts) {
    if (linkMaxima.isEmpty()) {
      return amounts;
    }
    Values promised = promised(network);
    return Values.tabulate(
        amounts.size(),
        link ->
            Math.min(amounts.get(link), Math.max(max(network, link), ROOM * promised.get(link))));
  }

  /** Cuts rates alike, above their minimums, where together they would pass a link's max. */
  public Values cut(Network network, Values rates) {
    if (linkMaxima.isEmpty()) {
      return rates;
    }
    Values promised = promised(network);
    Values loads = network.loads(rates);
    Values allowed = capped(network, loads);
    Incidence routes = network.routes();
    return Values.tabulate(
        rates.size(),
        flow -> {
          double kept = 1;
          for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
            int link = routes.at(entry);
            double room = allowed.get(link) - promised.get(link);
            if (allowed.get(link) < loads.get(link)) {
              kept = Math.min(kept, room / (loads.get(link) - promised.get(link)));
            }
          }
          double rate = rates.get(flow);
          return rate - (1 - kept) * Math.max(0, rate - network.utility(flow).min());
        });
  }

  private double max(Network network, int link) {
    return linkMaxima.getOrDefault(network.linkIds().get(link), Double.POSITIVE_INFINITY);
  }

  private static Values promised(Network network) {
    return network.loads(Values.tabulate(network.flowCount(), flow -> network.utility(flow).min()));
  }
}
