package org.headroom.api.simulation;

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

  /** What happens when the flows of {@code world(round)} send at these rates. */
  Feedback respond(long round, Values rates);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Simulator create(Context context, World start, long seed);
  }
}
