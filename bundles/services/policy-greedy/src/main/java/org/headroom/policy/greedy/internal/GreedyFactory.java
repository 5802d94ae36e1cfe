package org.headroom.policy.greedy.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The policy {@code greedy}: aim = mean, the least squared error now (γ = 0). See docs/method.md.
 */
@Component
@Provides(name = "greedy", partitioned = true)
@Designate(ocd = GreedyFactory.Config.class)
public final class GreedyFactory implements Policy.Factory {
  @ObjectClassDefinition(description = "The paper's baseline: aims each link at its belief's mean")
  @interface Config {}

  @Override
  public Policy create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return now -> now.aim(link -> now.belief(link).mean());
  }
}
