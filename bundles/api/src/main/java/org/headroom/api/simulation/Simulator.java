package org.headroom.api.simulation;

import java.util.function.LongFunction;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Stands in for a real network. Its random draws depend on the seed and the round alone, never on
 * the rates, so all arms of a comparison meet the same luck and an instance can start at any round.
 */
@ConsumerType
public interface Simulator {
  /**
   * The truth in a round, counted from 0. The links are always those of the start. While no flow
   * joins or leaves, return the same network object.
   */
  World world(long round);

  /**
   * The flows of {@code world(round)} as they really are, where a controller is told something
   * else: on their true routes, and with the most that each can use as its {@code max}. The
   * metrics' optimum is for this network. While it stays the same, return the same object.
   */
  default Network actualNetwork(long round) {
    return world(round).network();
  }

  /** What happens when the flows of {@code world(round)} are granted these rates. */
  Feedback respond(long round, Values rates);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Simulator create(Context context, World start, long seed);

    /**
     * As {@link #create}, for a network that follows measured data.
     *
     * @param measured for each round, the capacities, and the flows of {@code start} with their
     *     demands as {@code max}
     */
    default Simulator replay(
        Context context, World start, LongFunction<World> measured, long seed) {
      throw new BadInputException("it cannot replay traces; use the simulator queue");
    }
  }
}
