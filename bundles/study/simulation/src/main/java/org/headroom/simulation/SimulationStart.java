package org.headroom.simulation;

import java.util.function.LongFunction;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What one simulation starts from.
 *
 * @param measured the capacities and demands of each round; null unless traces are replayed
 */
public record SimulationStart(
    NetworkFile file, Scenario scenario, @Nullable LongFunction<World> measured) {
  Simulator create(Simulator.Factory factory, Context context, long seed) {
    return measured == null
        ? factory.create(context, scenario.world(), seed)
        : factory.replay(context, scenario.world(), measured, seed);
  }
}
