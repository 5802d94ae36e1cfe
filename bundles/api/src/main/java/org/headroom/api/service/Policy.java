package org.headroom.api.service;

import org.osgi.annotation.versioning.ConsumerType;

/** The outer loop: beliefs in, capacities to aim for out. */
@ConsumerType
public interface Policy extends Resumable {
  /**
   * Called before the first round and after each update of the beliefs. When flows join or leave,
   * or the policy is swapped in, it may be called again with the same {@link Situation#round}.
   */
  Plan plan(Situation now);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Policy create(Context context);
  }
}
