package org.headroom.controller;

import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.registry.ServiceChoices;

/**
 * What a controller is put in charge of.
 *
 * @param estimates what is said in advance about each link's capacity
 * @param seed fixes the policy's random numbers
 * @param stepsPerRound solver steps between observations (the paper's T_S), or {@link #CONVERGE}
 */
public record ControllerSetup(
    Network network,
    List<Estimate> estimates,
    ServiceChoices services,
    long seed,
    int stepsPerRound) {
  /** Solve to convergence in each round, as a live network does. */
  public static final int CONVERGE = 0;

  /** T_S in the paper's table. */
  public static final int PAPER_STEPS = 25;

  public ControllerSetup {
    estimates = List.copyOf(estimates);
    if (estimates.size() != network.linkCount()) {
      throw new BadInputException("each link needs a prior; give it a mean and an sd");
    }
  }

  public boolean hasLinksOf(Network other) {
    return network.linkIds().equals(other.linkIds());
  }

  /** Refuses a round that belongs to another version of the network. */
  public void requireLinksOf(Network other) {
    if (!hasLinksOf(other)) {
      throw new BadInputException(
          "the round is about other links than the network has; send the network again");
    }
  }

  public ControllerSetup with(ServiceChoices next) {
    return new ControllerSetup(network, estimates, next, seed, stepsPerRound);
  }

  public ControllerSetup with(Network next, List<Estimate> nextEstimates) {
    return new ControllerSetup(next, nextEstimates, services, seed, stepsPerRound);
  }
}
