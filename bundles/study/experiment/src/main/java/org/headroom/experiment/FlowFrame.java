package org.headroom.experiment;

import java.util.List;
import org.headroom.api.Allocation;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.simulation.RoundScorer;

/**
 * Each flow's rates in one round.
 *
 * @param granted by the controller (the paper's x)
 * @param delivered what got through
 * @param optimal x*, for that round's truth
 */
public record FlowFrame(
    int round, List<String> flows, Values granted, Values delivered, Values optimal) {
  static FlowFrame of(
      int round, World world, Allocation optimum, Values granted, Feedback feedback) {
    return new FlowFrame(
        round,
        world.network().flowIds(),
        granted,
        RoundScorer.delivered(world, feedback),
        optimum.rates());
  }
}
