package org.headroom.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.service.FoundLink;

/** Some found links, and the user's networks and rounds as they look with those links added. */
final class FoundMap {
  private final List<FoundLink> links;
  private final Map<Network, Network> networks = new WeakHashMap<>();
  private final Map<Observation, Observation> rounds = new WeakHashMap<>();

  FoundMap(List<FoundLink> links) {
    this.links = links;
  }

  /** Whether these are the same links with the same flows, however sure the mapper is of them. */
  boolean isSameAs(List<FoundLink> others) {
    return idsAndFlows(links).equals(idsAndFlows(others));
  }

  List<String> linkIds(List<String> given) {
    return links.isEmpty()
        ? given
        : Stream.concat(given.stream(), links.stream().map(FoundLink::id)).toList();
  }

  Network extend(Network given) {
    return links.isEmpty() ? given : networks.computeIfAbsent(given, this::rebuild);
  }

  Observation extend(Observation given) {
    return links.isEmpty() ? given : rounds.computeIfAbsent(given, this::rebuild);
  }

  private static List<Map.Entry<String, List<String>>> idsAndFlows(List<FoundLink> links) {
    return links.stream().map(link -> Map.entry(link.id(), link.flows())).toList();
  }

  private Observation rebuild(Observation given) {
    Observation round =
        Observation.of(extend(given.network()), given.rates(), given::signal)
            .withFacts(given::facts);
    return given.hasGrants() ? round.withGranted(given.granted()) : round;
  }

  private Network rebuild(Network given) {
    Map<String, IntStream.Builder> detours = new HashMap<>();
    for (int i = 0; i < links.size(); i++) {
      for (String flow : links.get(i).flows()) {
        detours.computeIfAbsent(flow, unused -> IntStream.builder()).add(given.linkCount() + i);
      }
    }
    NetworkBuilder builder = given.linksBuilder();
    links.forEach(link -> builder.link(link.id()));

    for (int flow = 0; flow < given.flowCount(); flow++) {
      String id = given.flowIds().get(flow);
      IntStream own = given.routes().row(flow);
      IntStream.Builder more = detours.get(id);
      IntStream route = more == null ? own : IntStream.concat(own, more.build());
      builder.flow(id, given.utility(flow), route.toArray());
    }
    return builder.build();
  }
}
