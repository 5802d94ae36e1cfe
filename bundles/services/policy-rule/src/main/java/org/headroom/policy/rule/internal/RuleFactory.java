package org.headroom.policy.rule.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The policy {@code rule}. */
@Component
@Provides(name = "rule", rank = -25, partitioned = true)
@Designate(ocd = RuleFactory.Config.class)
public final class RuleFactory implements Policy.Factory {
  @ObjectClassDefinition(
      description =
          "Baseline: a full link holds what got through, and any other is raised ever faster")
  @interface Config {
    @AttributeDefinition(description = "Share of what got through to aim for on a full link")
    double fill() default 0.98;

    @AttributeDefinition(description = "First step up after that, as a share of the aim")
    double step() default 0.002;

    @AttributeDefinition(description = "Factor by which the step grows in each further round")
    double growth() default 1.3;
  }

  @Override
  public Policy create(Context context) {
    Config config = context.settings(Config.class);
    return new RuleOfThumb(
        requireBetween("fill", config.fill(), 0.01, 1),
        requireBetween("step", config.step(), 1e-6, 1),
        requireBetween("growth", config.growth(), 1, 10),
        context.saved().orElse(new byte[0]));
  }
}
