package org.headroom.policy.aimd.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The policy {@code aimd}. */
@Component
@Provides(name = "aimd", rank = -30, partitioned = true)
@Designate(ocd = AimdFactory.Config.class)
public final class AimdFactory implements Policy.Factory {
  @ObjectClassDefinition(
      description = "Baseline: each flow speeds up until it sees congestion, with no coordination")
  @interface Config {
    @AttributeDefinition(description = "Step up after a clear round, as a share of the first rate")
    double increase() default 0.03;

    @AttributeDefinition(description = "Share of its rate that a flow gives up when it signals")
    double decrease() default 0.15;
  }

  @Override
  public Policy create(Context context) {
    Config config = context.settings(Config.class);
    return new Aimd(
        requireBetween("increase", config.increase(), 1e-6, 10),
        requireBetween("decrease", config.decrease(), 1e-6, 0.99));
  }
}
