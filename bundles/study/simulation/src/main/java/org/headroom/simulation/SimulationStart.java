package org.headroom.simulation;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.simulation.World;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What one simulation starts from.
 *
 * @param file what the controller is told, once its capacities are taken out
 * @param measured the capacities and demands of each round; null unless traces are replayed
 */
public record SimulationStart(
    NetworkFile file, Scenario scenario, @Nullable LongFunction<World> measured, MapErrors map) {
  SimulationStart with(MapErrors errors) {
    if (!errors.missing()) {
      return new SimulationStart(file, scenario, measured, errors);
    }
    Network network = scenario.network();
    Network told = GivenMap.rebuilt(network, List.of("(all links)"), flow -> IntStream.of(0));
    // The guess for all flows together: each uses up as much capacity as it has hops.
    double hops = (double) network.routes().entries() / network.flowCount();
    Estimate prior =
        new Estimate(
            scenario.priors().stream().mapToDouble(Estimate::mean).sum() / hops,
            scenario.priors().stream().mapToDouble(Estimate::sd).sum() / hops);
    List<LinkSpec> link = List.of(new LinkSpec(null, prior));
    return new SimulationStart(
        new NetworkFile(
            told, link, MapLayout.NONE, file.units(), file.serving(), file.description()),
        new Scenario(told, List.of(prior), scenario.world(), MapLayout.NONE),
        measured,
        errors);
  }
}
