package org.headroom.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.common.Digests;

/**
 * Stands between a simulator, which plays the true network, and a controller, which is told only of
 * the links in its file. {@link MapErrors} thus work under any simulator.
 */
final class GivenMap {
  private static final String HIDDEN = "(hidden link)";

  private final SimulationStart start;
  private final List<String> links;
  private final Set<String> behindHidden = new HashSet<>();
  private final double hiddenCapacity;

  /** What all flows get together at the start, which stands for the one link of a missing map. */
  private final double throughput;

  /** A controller takes a new object for a new network, so each is translated only once. */
  private final Map<Network, Network> translated = new WeakHashMap<>();

  GivenMap(SimulationStart start, RoundScorer scorer, long seed) {
    this.start = start;
    links = start.scenario().network().linkIds();
    World world = start.scenario().world();
    Network network = world.network();
    MapErrors errors = start.map();
    if (errors.hidden() > 0) {
      List<String> flows = new ArrayList<>(network.flowIds());
      Collections.shuffle(flows, new Random(Digests.seed(seed, HIDDEN)));
      flows.stream()
          .limit(Math.max(1, Math.round(errors.hidden() * flows.size())))
          .forEach(behindHidden::add);
    }
    Values best = isTrue() ? Values.of() : scorer.optimum(world).rates();
    IntStream behind = IntStream.range(0, best.size()).filter(flow -> isBehind(network, flow));
    hiddenCapacity = errors.hiddenCapacity() * behind.mapToDouble(best::get).sum();
    throughput = isTrue() ? 0 : scorer.optimum(withHiddenLink(world)).rates().stream().sum();
  }

  /** Whether the controller is told of all links. */
  private boolean isTrue() {
    return !start.map().missing() && behindHidden.isEmpty();
  }

  Simulator create(Simulator.Factory factory, Context context, long seed) {
    World world = withHiddenLink(start.scenario().world());
    LongFunction<World> measured = start.measured();
    return measured == null
        ? factory.create(context, world, seed)
        : factory.replay(context, world, round -> withHiddenLink(measured.apply(round)), seed);
  }

  World show(World world) {
    if (isTrue()) {
      return world;
    }
    IntToDoubleFunction capacity =
        start.map().missing() ? link -> throughput : world.capacities()::get;
    return new World(show(world.network()), Values.tabulate(links.size(), capacity));
  }

  /** The observation is translated. The rest is for the metrics, and stays on the true links. */
  Feedback show(Feedback feedback) {
    if (isTrue()) {
      return feedback;
    }
    Observation seen = feedback.observation();
    Observation shown =
        Observation.of(show(seen.network()), seen.rates(), seen::signal).withFacts(seen::facts);
    return new Feedback(
        seen.hasGrants() ? shown.withGranted(seen.granted()) : shown,
        feedback.congestedLinks(),
        feedback.sent(),
        feedback.lyingFlows(),
        feedback.delivered());
  }

  private Network show(Network network) {
    IntFunction<IntStream> known =
        flow -> network.routes().row(flow).filter(link -> link < links.size());
    IntFunction<IntStream> route = start.map().missing() ? flow -> IntStream.of(0) : known;
    return translated.computeIfAbsent(network, own -> rebuilt(own, links, route));
  }

  private World withHiddenLink(World world) {
    if (behindHidden.isEmpty()) {
      return world;
    }
    Network network = world.network();
    int hidden = network.linkCount();
    List<String> all = Stream.concat(network.linkIds().stream(), Stream.of(HIDDEN)).toList();
    IntFunction<IntStream> route =
        flow ->
            isBehind(network, flow)
                ? IntStream.concat(network.routes().row(flow), IntStream.of(hidden))
                : network.routes().row(flow);
    Values capacities =
        Values.tabulate(all.size(), i -> i == hidden ? hiddenCapacity : world.capacities().get(i));
    return new World(rebuilt(network, all, route), capacities, world.curves());
  }

  private boolean isBehind(Network network, int flow) {
    return behindHidden.contains(network.flowIds().get(flow));
  }

  /** The flows of a network, with these routes over these links. */
  static Network rebuilt(Network network, List<String> links, IntFunction<IntStream> route) {
    NetworkBuilder builder = Network.builder().rules(network.rules());
    links.forEach(builder::link);
    for (int flow = 0; flow < network.flowCount(); flow++) {
      builder.flow(network.flowIds().get(flow), network.utility(flow), route.apply(flow).toArray());
    }
    return builder.build();
  }
}
