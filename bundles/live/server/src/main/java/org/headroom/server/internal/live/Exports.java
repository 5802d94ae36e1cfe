package org.headroom.server.internal.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.controller.Setup;
import org.headroom.store.Declaration;
import org.headroom.topology.Link;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Round;
import org.headroom.topology.Serving;

/** A live network and its rounds as the files that {@code infer} reads. */
public final class Exports {
  private Exports() {}

  /** With the flows that are present now. */
  public static NetworkFile file(State state) {
    Setup setup = state.snapshot().setup();
    Declaration declared = state.declaration();
    Map<String, String> services = new TreeMap<>();
    setup
        .lineup()
        .choices()
        .forEach((kind, choice) -> services.put(kind.toString(), choice.toString()));
    Serving serving =
        new Serving(
            services,
            OptionalDouble.of(Rules.seconds(declared.round())),
            OptionalDouble.of(Rules.seconds(declared.lease())));
    List<Link> links = setup.estimates().stream().map(prior -> new Link(null, prior)).toList();
    return new NetworkFile(
        setup.network(),
        links,
        declared.layout(),
        declared.units(),
        serving,
        declared.description());
  }

  /** An earlier round, to be read with today's network. */
  public static Round round(long number, Observation observation, Network today) {
    boolean linksRemain =
        observation.network().linkIds().stream().allMatch(link -> today.link(link) >= 0);
    return Round.of(number, linksRemain ? observation : onLinksOf(today, observation), today);
  }

  /** Cuts out the links that are gone. Congestion on a route that had one then proves nothing. */
  private static Observation onLinksOf(Network today, Observation observation) {
    Network then = observation.network();
    Map<String, Flow> flows = new LinkedHashMap<>();
    Flow.all(then)
        .forEach(
            (id, flow) -> {
              List<String> route =
                  flow.route().stream().filter(link -> today.link(link) >= 0).toList();
              if (!route.isEmpty()) {
                flows.put(id, new Flow(flow.utility(), route));
              }
            });
    Network cut = Flow.network(today.linkIds(), flows);
    int[] old = cut.flowIds().stream().mapToInt(then::flow).toArray();
    return Observation.of(
        cut,
        Values.tabulate(old.length, flow -> observation.rates().get(old[flow])),
        flow -> {
          Signal signal = observation.signal(old[flow]);
          boolean shortened = cut.routes().size(flow) < then.routes().size(old[flow]);
          return shortened && signal == Signal.CONGESTED ? Signal.UNKNOWN : signal;
        });
  }
}
