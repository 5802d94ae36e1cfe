package org.headroom.simulator.internal;

import java.util.BitSet;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;

/** One simulated network: loads congest links, and congested links make flows signal. */
final class Simulation implements Simulator {
  private final Capacities capacities;
  private final Population population;
  private final Signals signals;
  private final Dice congestion;
  private final double midpoint;
  private final double steepness;
  private World world;
  private long worldRound = -1;

  Simulation(Config config, World start, long seed) {
    Dice dice = new Dice(seed);
    capacities = new Capacities(config, start, dice);
    population = new Population(config, start.network(), dice);
    signals = new Signals(config, dice);
    congestion = dice.named("congestion");
    midpoint = config.midpoint();
    steepness = config.steepness();
    world = start;
  }

  @Override
  public World world(long round) {
    if (round != worldRound) {
      world = new World(population.at(round), capacities.at(round));
      worldRound = round;
    }
    return world;
  }

  @Override
  public Feedback respond(long round, Values rates) {
    World now = world(round);
    Network network = now.network();
    Values loads = network.loads(rates);
    Dice dice = congestion.at(round);
    BitSet congested = new BitSet(network.linkCount());
    for (int link = 0; link < network.linkCount(); link++) {
      double utilisation = loads.get(link) / now.capacities().get(link);
      double probability = 1 / (1 + Math.exp(steepness * (midpoint - utilisation)));
      congested.set(link, utilisation > 0 && dice.uniform(link) < probability);
    }
    return new Feedback(
        Observation.of(network, rates, signals.of(round, network, congested, population::identity)),
        congested);
  }
}
