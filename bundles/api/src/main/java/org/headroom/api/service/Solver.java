package org.headroom.api.service;

import java.util.Optional;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The inner loop: finds the rates that maximise total utility under given capacities.
 *
 * <p>Capacities are finite and above zero. Prices are where to start from: all zero at first, and
 * later those of the last solution, which may have been for other capacities or flows. The same
 * arguments must give the same result.
 */
@ConsumerType
public interface Solver {
  /**
   * Solves to convergence, or says that it did not.
   *
   * @throws org.headroom.api.BadInputException naming a link that its minimum rates overfill
   */
  Solution solve(Network network, Values capacities, Values prices);

  /**
   * Moves on by some steps of simulated time. A solver that is not a process in time, and so has no
   * steps, simply solves.
   */
  default Solution advance(Network network, Values capacities, Values prices, int steps) {
    return solve(network, capacities, prices);
  }

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Solver create(Context context);

    /** What this solver maximises, if that is not the sum of the flows' own utilities. */
    default Optional<Objective> objective(Context context) {
      return Optional.empty();
    }
  }

  /**
   * Another meaning of utility, by which a simulation then judges all arms. Numbers that it {@link
   * Context#record records} are further metrics.
   */
  @ConsumerType
  interface Objective {
    /**
     * The share of the best utility that was lost in a round: 0 if none, and 1 if all.
     *
     * @param delivered what got through of each flow
     * @param optimum the rates that the solver gives for the true capacities
     */
    double lost(Network network, Values delivered, Values optimum);
  }
}
