package org.headroom.seeds;

import java.util.SplittableRandom;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives every jqwik property a new seed in place of its own. The report of a failure has the seed,
 * and {@code -Dheadroom.seed=SEED} uses that one again.
 */
public final class NewSeedHook implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    long seed = Long.getLong("headroom.seed", new SplittableRandom().nextLong());
    context.attributes().setSeed(Long.toString(seed));
    return property.execute();
  }
}
