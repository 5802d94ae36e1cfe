package org.headroom.server.internal.live;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.controller.ControllerSetup;
import org.headroom.store.RoundLog;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.RoundWriter;
import org.headroom.topology.ServingOptions;

/** A live network and its rounds as the files that {@code infer} reads. */
public final class NetworkExports {
  private NetworkExports() {}

  /** With the flows that are present now. */
  public static NetworkFile file(NetworkState state) {
    ControllerSetup setup = state.snapshot().setup();
    NetworkDeclaration declared = state.declaration();
    Map<String, String> services = new TreeMap<>();
    setup.services().choices().forEach((kind, it) -> services.put(kind.toString(), it.toString()));
    ServingOptions serving =
        new ServingOptions(
            services,
            OptionalDouble.of(ServerSettings.seconds(declared.round())),
            OptionalDouble.of(ServerSettings.seconds(declared.lease())));
    List<LinkSpec> links =
        setup.estimates().stream().map(prior -> new LinkSpec(null, prior)).toList();
    return new NetworkFile(
        setup.network(),
        links,
        declared.layout(),
        declared.units(),
        serving,
        declared.description());
  }

  /**
   * With the found links too, and the beliefs as priors. Found links have no place on a drawing.
   */
  public static NetworkFile learnt(NetworkState state) {
    NetworkFile given = file(state);
    List<LinkSpec> links =
        state.snapshot().learnt().beliefs().stream()
            .map(belief -> new LinkSpec(null, new Estimate(belief.mean(), belief.sd())))
            .toList();
    return new NetworkFile(
        state.snapshot().mappedNetwork(),
        links,
        links.size() == given.links().size() ? given.layout() : MapLayout.NONE,
        given.units(),
        given.serving(),
        given.description());
  }

  /** Writes earlier rounds, to be read with today's network. */
  public static RoundLog.Visitor rounds(Network today, Writer out) {
    return (number, seen) -> {
      boolean linksRemain = seen.network().linkIds().stream().allMatch(id -> today.link(id) >= 0);
      RoundWriter.write(number, linksRemain ? seen : onLinksOf(today, seen), today, out);
    };
  }

  /** Cuts out the links that are gone. Congestion on a route that had one then proves nothing. */
  private static Observation onLinksOf(Network today, Observation observation) {
    Network then = observation.network();
    Map<String, FlowDefinition> flows = new LinkedHashMap<>();
    for (int flow = 0; flow < then.flowCount(); flow++) {
      List<String> route = new ArrayList<>(FlowDefinition.of(then, flow).route());
      route.removeIf(link -> today.link(link) < 0);
      if (!route.isEmpty()) {
        flows.put(then.flowIds().get(flow), new FlowDefinition(then.utility(flow), route));
      }
    }
    Network cut = FlowDefinition.network(today, flows);
    int[] old = cut.flowIds().stream().mapToInt(then::flow).toArray();
    UnaryOperator<Values> kept = all -> Values.tabulate(old.length, flow -> all.get(old[flow]));
    IntFunction<Signal> signals =
        flow -> {
          Signal signal = observation.signal(old[flow]);
          boolean shortened = cut.routes().size(flow) < then.routes().size(old[flow]);
          return shortened && signal == Signal.CONGESTED ? Signal.UNKNOWN : signal;
        };
    Observation seen =
        Observation.of(cut, kept.apply(observation.rates()), signals)
            .withFacts(flow -> observation.facts(old[flow]));
    return observation.hasGrants() ? seen.withGranted(kept.apply(observation.granted())) : seen;
  }
}
