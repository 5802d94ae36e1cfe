package org.headroom.server.internal.live;

import java.util.List;
import java.util.Objects;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.Choice;
import org.headroom.controller.Control;
import org.headroom.controller.Host;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Supervisor;
import org.headroom.experiment.Referee;
import org.headroom.experiment.Scores;
import org.headroom.experiment.Testbed;
import org.jspecify.annotations.Nullable;

/** Plays the flows of a network. As its {@link Host}, it puts a testbed beside each controller. */
public final class Simulation implements Host {
  private final Surroundings around;
  private final World start;
  private final long seed;
  private Choice simulator;
  private @Nullable Testbed testbed;
  private volatile @Nullable Truth truth;

  public Simulation(Surroundings around, World start, Choice simulator, long seed) {
    this.around = around;
    this.start = start;
    this.simulator = simulator;
    this.seed = seed;
  }

  @Override
  public Control start(Supervisor supervisor, Setup setup) {
    World world = attach(supervisor).world(0);
    truth = new Truth(world.capacities(), null);
    return Host.LOCAL.start(
        supervisor,
        new Setup(
            world.network(),
            setup.estimates(),
            setup.lineup(),
            setup.seed(),
            setup.stepsPerRound()));
  }

  @Override
  public Control resume(Supervisor supervisor, Snapshot snapshot) {
    attach(supervisor);
    return Host.LOCAL.resume(supervisor, snapshot);
  }

  @Nullable Truth truth() {
    return truth;
  }

  void use(Choice choice) {
    testbed().use(choice);
    simulator = choice;
  }

  void refresh() {
    testbed().refresh();
  }

  void playRound(Draft draft, Rounds rounds) {
    refresh();
    long round = draft.before().round();
    Network network = testbed().world(round).network();
    // Another simulator may have other flows.
    if (!network.flowIds().equals(draft.before().network().flowIds())) {
      draft.reshape(network, draft.before().snapshot().setup().estimates());
    }
    Feedback feedback = testbed().respond(round, draft.allocation().rates());
    World next = testbed().world(round + 1);
    rounds.close(draft, feedback.observation(), next.network());
    truth = new Truth(next.capacities(), score(round, feedback, draft.beliefs()));
  }

  /** The referee's solver is a plugin too, and its failure must not undo the round. */
  private @Nullable Scores score(long round, Feedback feedback, List<Belief> beliefs) {
    try {
      return testbed().score(round, feedback, beliefs);
    } catch (ServiceFault fault) {
      around
          .log()
          .accept("round " + round + " of the simulation has no metrics: " + fault.getMessage());
      return null;
    }
  }

  private Testbed attach(Supervisor supervisor) {
    Referee referee =
        new Referee(
            Supervisor.tolerant(around.catalog(), around.rules().get().deadline()), Choice.DEFAULT);
    testbed = new Testbed(supervisor, simulator, start, seed, referee);
    return testbed;
  }

  private Testbed testbed() {
    return Objects.requireNonNull(testbed, "the simulation has not started");
  }
}
