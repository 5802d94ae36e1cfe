package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.WARNING;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceChoice;
import org.headroom.simulation.RoundScorer;
import org.headroom.simulation.RoundScores;
import org.headroom.simulation.SimulatedNetwork;
import org.headroom.simulation.SimulationStart;
import org.jspecify.annotations.Nullable;

/**
 * Plays the flows of a network. As its {@link ControllerHost}, it starts a simulator beside each
 * controller.
 */
public final class SimulatedFlows implements ControllerHost {
  private static final System.Logger LOG = System.getLogger(SimulatedFlows.class.getName());
  private final ServerContext server;
  private final SimulationStart start;
  private final long seed;
  private ServiceChoice simulator;
  private @Nullable SimulatedNetwork simulated;
  private volatile NetworkState.@Nullable Truth truth;

  public SimulatedFlows(
      ServerContext server, SimulationStart start, ServiceChoice simulator, long seed) {
    this.server = server;
    this.start = start;
    this.simulator = simulator;
    this.seed = seed;
  }

  @Override
  public NetworkControl start(ServiceSupervisor supervisor, ControllerSetup setup) {
    World world = attach(supervisor).world(0);
    truth = new NetworkState.Truth(world.capacities(), null);
    return ControllerHost.LOCAL.start(supervisor, setup.with(world.network(), setup.estimates()));
  }

  @Override
  public NetworkControl resume(ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    truth = new NetworkState.Truth(attach(supervisor).world(snapshot.round()).capacities(), null);
    return ControllerHost.LOCAL.resume(supervisor, snapshot);
  }

  NetworkState.@Nullable Truth truth() {
    return truth;
  }

  void startWith(ServiceChoice choice) {
    simulator = choice;
  }

  void use(ServiceChoice choice) {
    simulated().use(choice);
    simulator = choice;
  }

  void refresh() {
    simulated().refresh();
  }

  void playRound(NetworkTransactions.Change change) {
    refresh();
    long round = change.before.round();
    Network network = simulated().world(round).network();
    // Another simulator may have other flows.
    if (!network.flowIds().equals(change.before.network().flowIds())) {
      change.reshape(network, change.before.snapshot().setup().estimates());
    }
    Feedback feedback = simulated().respond(round, change.latest().inForce().allocation().rates());
    World next = simulated().world(round + 1);
    change.close(singles -> feedback.observation(), next.network(), "");
    truth =
        new NetworkState.Truth(
            next.capacities(), score(round, feedback, change.latest().beliefs()));
  }

  /** The solver that finds the optimum is a plugin too, and its failure must not undo the round. */
  private @Nullable RoundScores score(long round, Feedback feedback, List<Belief> beliefs) {
    try {
      return simulated().score(round, feedback, beliefs);
    } catch (ServiceFault fault) {
      LOG.log(
          WARNING, "round " + round + " of the simulation has no metrics: " + fault.getMessage());
      return null;
    }
  }

  private SimulatedNetwork attach(ServiceSupervisor supervisor) {
    Duration deadline = server.settings().deadline();
    RoundScorer scorer =
        new RoundScorer(
            ServiceSupervisor.tolerant(server.catalog(), deadline), ServiceChoice.DEFAULT);
    simulated = new SimulatedNetwork(supervisor, simulator, start, seed, scorer);
    return simulated;
  }

  private SimulatedNetwork simulated() {
    return Objects.requireNonNull(simulated, "the simulation has not started");
  }
}
