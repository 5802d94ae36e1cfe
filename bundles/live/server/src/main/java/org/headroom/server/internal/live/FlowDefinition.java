package org.headroom.server.internal.live;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.topology.ImplicitLink;

/** A flow's utility and its route, by link id. */
public record FlowDefinition(Utility utility, List<String> route) {
  private static final int MAX_ID = 256;

  public FlowDefinition {
    route = List.copyOf(route);
  }

  boolean isUnrouted() {
    return route.equals(List.of(ImplicitLink.ID));
  }

  /** With a first guess at the implicit link, if the network has just gained that. */
  static List<Estimate> estimates(Network network, List<Estimate> known, boolean units) {
    return known.size() == network.linkCount()
        ? known
        : Stream.concat(known.stream(), Stream.of(ImplicitLink.prior(units))).toList();
  }

  static void requireId(String id) {
    if (id.isEmpty() || id.length() > MAX_ID || id.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          "a flow's id has 1 to %d characters and no control character; rename '%s'"
              .formatted(MAX_ID, id));
    }
  }

  public static FlowDefinition of(Network network, int flow) {
    Incidence routes = network.routes();
    String[] links = new String[routes.size(flow)];
    Arrays.setAll(links, hop -> network.linkIds().get(routes.at(routes.start(flow) + hop)));
    return new FlowDefinition(network.utility(flow), List.of(links));
  }

  public static Optional<FlowDefinition> find(Network network, String id) {
    int flow = network.flow(id);
    return flow < 0 ? Optional.empty() : Optional.of(of(network, flow));
  }

  /** A network's flows by id, in its order, for the caller to change. */
  static Map<String, FlowDefinition> all(Network network) {
    Map<String, FlowDefinition> flows = new LinkedHashMap<>();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      flows.put(network.flowIds().get(flow), of(network, flow));
    }
    return flows;
  }

  /** These flows over a network's links, and over the implicit link if one of them needs it. */
  static Network network(Network links, Map<String, FlowDefinition> flows) {
    NetworkBuilder builder = links.linksBuilder();
    if (links.link(ImplicitLink.ID) < 0
        && flows.values().stream().anyMatch(FlowDefinition::isUnrouted)) {
      builder.link(ImplicitLink.ID);
    }
    flows.forEach((id, flow) -> builder.flow(id, flow.utility(), flow.route()));
    return builder.build();
  }
}
