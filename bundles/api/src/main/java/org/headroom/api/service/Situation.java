package org.headroom.api.service;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Values;

/**
 * All that a policy may know.
 *
 * @param round how many observations there have been
 * @param allocation the one in force, in the order of {@code network}; zero at first, and for a
 *     flow that has just joined
 * @param consensus the configured way to choose links that probe
 * @param seed differs from run to run and from round to round
 */
public record Situation(
    long round,
    Network network,
    Knowledge knowledge,
    Allocation allocation,
    Consensus consensus,
    long seed) {

  public Belief belief(int link) {
    return knowledge.beliefs().get(link);
  }

  /** The load at which a link congests with this probability, by today's belief. */
  public double loadAtRisk(int link, double risk) {
    return knowledge.curve().loadAt(belief(link), risk);
  }

  /** A link's own random numbers for this round, the same however the network is partitioned. */
  public RandomGenerator random(int link) {
    return new SplittableRandom(seed + network.peers().position(link)).split();
  }

  /** The plan that aims each link at the given capacity. */
  public Plan aim(IntToDoubleFunction capacityOfLink) {
    return new Plan.Capacities(Values.tabulate(network.linkCount(), capacityOfLink));
  }
}
