package org.headroom.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.headroom.api.Estimate;
import org.headroom.controller.Controller;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/** No state is beyond correction: whatever went before, a steady network is soon shared well. */
class RecoveryTest {
  private static final int WORLDS = 100;
  private static final int MOST_ROUNDS = 50;
  private static final double MOST_LOST = 0.04;

  /** A probe comes round in so many rounds, and the loss is a mean over them. */
  private static final int CYCLE = 6;

  @Property(tries = 1, seed = "21", shrinking = ShrinkingMode.OFF)
  void recoversFromPriorsThatAreWrongAndSure(@ForAll long seed) {
    requireRecovery(seed, 95, RecoveryTest::afterPriorsThatAreWrongAndSure);
  }

  private static int afterPriorsThatAreWrongAndSure(SplittableRandom random) {
    QueueWorld world = world(random);
    List<Estimate> priors =
        Arrays.stream(world.capacities)
            .map(capacity -> capacity * Math.pow(10, random.nextDouble(-2, 2)))
            .mapToObj(mean -> new Estimate(mean, mean * Math.pow(10, random.nextDouble(-3, 0))))
            .toList();
    return recovery(world, world.start(priors));
  }

  @Property(tries = 1, seed = "21", shrinking = ShrinkingMode.OFF)
  void recoversFromTroublesThatHavePassed(@ForAll long seed) {
    requireRecovery(seed, 90, RecoveryTest::afterTroublesThatHavePassed);
  }

  private static int afterTroublesThatHavePassed(SplittableRandom random) {
    QueueWorld world = world(random);
    Controller controller = world.start();
    double[] capacities = world.capacities.clone();
    Arrays.setAll(
        world.capacities, link -> capacities[link] * Math.pow(3, random.nextDouble(-1, 1)));
    for (int flow = 0; flow < world.demands.length; flow++) {
      switch (random.nextInt(4)) {
        case 0 -> world.demands[flow] = random.nextDouble(0.1, 3);
        case 1 -> world.ownLimits[flow] = random.nextDouble(0.1, 3);
        case 2 -> world.falseAlarms[flow] = random.nextDouble();
        default -> {}
      }
    }
    world.play(controller, 1 + random.nextInt(40));
    System.arraycopy(capacities, 0, world.capacities, 0, capacities.length);
    world.calm();
    return recovery(world, controller);
  }

  @Property(tries = 1, seed = "21", shrinking = ShrinkingMode.OFF)
  void recoversFromAnyOrderOfSwaps(@ForAll long seed) {
    requireRecovery(seed, 95, RecoveryTest::afterAnyOrderOfSwaps);
  }

  private static int afterAnyOrderOfSwaps(SplittableRandom random) {
    QueueWorld world = world(random);
    Controller controller = world.start();
    List<ServiceKind> kinds =
        List.of(
            ServiceKind.INFERENCE,
            ServiceKind.POLICY,
            ServiceKind.PRIOR,
            ServiceKind.INTERPRETER,
            ServiceKind.MAPPER);
    for (int swap = 0; swap < 8; swap++) {
      world.play(controller, random.nextInt(6));
      ServiceKind kind = kinds.get(random.nextInt(kinds.size()));
      List<ServiceDescriptor> all = LibraryCatalog.BUILT_IN.descriptors(kind);
      controller.use(kind, ServiceChoice.parse(all.get(random.nextInt(all.size())).name()));
    }
    kinds.forEach(kind -> controller.use(kind, ServiceChoice.DEFAULT));
    return recovery(world, controller);
  }

  private static QueueWorld world(SplittableRandom random) {
    return new QueueWorld(1 + random.nextInt(4), 1 + random.nextInt(8), random);
  }

  /** Returns the round from which a whole cycle first loses little enough. */
  private static int recovery(QueueWorld world, Controller controller) {
    double[] lost = new double[MOST_ROUNDS + CYCLE];
    for (int round = 0; round < lost.length; round++) {
      lost[round] = world.loss(controller, 1);
      int from = round + 1 - CYCLE;
      if (from >= 0 && Arrays.stream(lost, from, round + 1).sum() < CYCLE * MOST_LOST) {
        return from;
      }
    }
    return Integer.MAX_VALUE;
  }

  private static void requireRecovery(
      long seed, int worlds, ToIntFunction<SplittableRandom> story) {
    int[] rounds =
        Stream.generate(new SplittableRandom(seed)::split)
            .limit(WORLDS)
            .mapToInt(story)
            .sorted()
            .toArray();

    assertThat(rounds[worlds - 1]).as(worlds + " worlds in 100").isLessThanOrEqualTo(15);
    assertThat(rounds[WORLDS - 1]).as("the worst world").isLessThanOrEqualTo(MOST_ROUNDS);
  }
}
