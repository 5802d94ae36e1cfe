package org.headroom.simulator.internal;

import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;

/** What happens to the capacities of queues: they wander, jump, fail, or go to a rival. */
final class CapacityEvents {
  /** The coefficient of the AR(1) process, which forgets over about 30 rounds. */
  private static final double PERSISTENCE = 0.967;

  private static final double LEFT_IN_OUTAGE = 0.001;

  private final QueueConfig config;
  private final int onlyLink;
  private final CounterBasedRandom innovations;
  private final CounterBasedRandom jumps;

  /** Each link's AR(1) process in round {@link #reached}, with a variance of 1. */
  private final double[] wander;

  private long reached = -1;

  CapacityEvents(QueueConfig config, Network network, CounterBasedRandom random) {
    this.config = config;
    onlyLink = network.link(config.link());
    if (onlyLink < 0 && !config.link().isEmpty()) {
      throw new BadInputException(
          "link is '" + config.link() + "'; give the id of a link of this network");
    }
    innovations = random.named("wander");
    jumps = random.named("jumps");
    wander = new double[network.linkCount()];
  }

  /** The capacities in a round, given what they would be without these events. */
  Values at(long round, Values undisturbed) {
    double wanderSd = config.wander();
    if (wanderSd > 0) {
      wanderTo(round);
    }
    double jumpSd = config.jump();
    CounterBasedRandom jump = jumps.at(round / config.jumpRounds());
    long intoOutage = round - config.outageFrom();
    double left = intoOutage >= 0 && intoOutage < config.outageRounds() ? LEFT_IN_OUTAGE : 1;
    double besideRival = isRivalPresent(round) ? 1 - config.rival() : 1;
    double[] capacities = undisturbed.toArray();
    for (int link = 0; link < capacities.length; link++) {
      double change = Math.exp(wanderSd * wander[link] + jumpSd * jump.gaussian(link));
      capacities[link] *= onlyLink < 0 || link == onlyLink ? left * besideRival * change : 1;
    }
    return Values.of(capacities);
  }

  /** Whether a flow that is not steered keeps this link's queue full. */
  boolean hasRival(long round, int link) {
    return isRivalPresent(round) && (onlyLink < 0 || link == onlyLink);
  }

  private boolean isRivalPresent(long round) {
    long stayed = round - config.rivalFrom();
    return config.rival() > 0
        && stayed >= 0
        && (config.rivalRounds() == 0 || stayed < config.rivalRounds());
  }

  private void wanderTo(long round) {
    if (round < reached) {
      reached = -1;
    }
    while (reached < round) {
      CounterBasedRandom random = innovations.at(++reached);
      double kept = reached == 0 ? 0 : PERSISTENCE;
      Arrays.setAll(
          wander, link -> kept * wander[link] + Math.sqrt(1 - kept * kept) * random.gaussian(link));
    }
  }
}
