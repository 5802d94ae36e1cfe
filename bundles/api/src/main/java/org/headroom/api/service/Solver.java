package org.headroom.api.service;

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
  }
}
