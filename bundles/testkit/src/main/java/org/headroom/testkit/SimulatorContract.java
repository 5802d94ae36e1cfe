package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Simulator} must do. */
@ConsumerType
public abstract class SimulatorContract extends ServiceContract<Simulator.Factory> {
  private static final int ROUNDS = 30;

  private final Network network = Samples.network(6, 36, 1);
  private final World start = new World(network, Samples.capacities(network, 2));

  protected SimulatorContract() {}

  @Test
  void keepsItsLinksAndReportsOnTheFlowsOfTheRound() {
    Simulator simulator = create();
    for (int round = 0; round < ROUNDS; round++) {
      Network now = simulator.world(round).network();
      Feedback feedback = respond(simulator, round, 1);
      assertEquals(network.linkIds(), now.linkIds());
      assertEquals(now.flowIds(), feedback.observation().network().flowIds());
      assertTrue(feedback.congestedLinks().length() <= now.linkCount(), "only its links congest");
    }
  }

  @Test
  void keepsTheNetworkObjectWhileTheFlowsStay() {
    Simulator simulator = create();
    Network before = simulator.world(0).network();
    for (int round = 1; round < ROUNDS; round++) {
      Network now = simulator.world(round).network();
      if (now.flowIds().equals(before.flowIds())) {
        assertSame(before, now, "the network of round " + round);
      }
      before = now;
    }
  }

  @Test
  void floodingCongestsAndSignalsMoreThanATrickle() {
    Simulator calm = create();
    Simulator flooded = create();
    int moreLinks = 0;
    long moreSignals = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Feedback low = respond(calm, round, 0.05);
      Feedback high = respond(flooded, round, 3);
      moreLinks += high.congestedLinks().cardinality() - low.congestedLinks().cardinality();
      moreSignals += Collections.frequency(signals(high), Signal.CONGESTED);
      moreSignals -= Collections.frequency(signals(low), Signal.CONGESTED);
    }
    assertTrue(moreLinks > 0, "more links congest");
    assertTrue(moreSignals > 0, "more flows signal");
  }

  @Test
  void aRoundsLuckDoesNotDependOnEarlierRounds() {
    Simulator used = create();
    for (int round = 0; round < ROUNDS; round++) {
      Simulator fresh = create();
      assertEquals(fresh.world(round).capacities(), used.world(round).capacities());
      Feedback expected = respond(fresh, round, 0.95);
      Feedback actual = respond(used, round, 0.95);
      assertEquals(expected.congestedLinks(), actual.congestedLinks(), "round " + round);
      assertEquals(signals(expected), signals(actual), "round " + round);
    }
  }

  private Simulator create() {
    return factory().create(context(), start, 7);
  }

  private static Feedback respond(Simulator simulator, int round, double utilisation) {
    World world = simulator.world(round);
    Values capacities = world.capacities();
    Values aims = Values.tabulate(capacities.size(), link -> utilisation * capacities.get(link));
    return simulator.respond(round, Samples.share(world.network(), aims));
  }

  private static List<Signal> signals(Feedback feedback) {
    Observation seen = feedback.observation();
    return IntStream.range(0, seen.rates().size()).mapToObj(seen::signal).toList();
  }
}
