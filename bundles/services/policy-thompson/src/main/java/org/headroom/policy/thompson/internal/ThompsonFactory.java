package org.headroom.policy.thompson.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The policy {@code thompson}: {@code aim = utilisation · a draw from the belief}, where the curve
 * has the given risk at that utilisation. See docs/learning.md#baselines.
 */
@Component
@Provides(name = "thompson", rank = -10, partitioned = true)
@Designate(ocd = ThompsonFactory.Config.class)
public final class ThompsonFactory implements Policy.Factory {
  /** Keeps a draw off the ends of a belief, where a lognormal gives 0 and infinity. */
  private static final double EDGE = 1e-9;

  @ObjectClassDefinition(description = "Baseline: takes a draw from each belief for the capacity")
  @interface Config {
    @AttributeDefinition(description = "Probability of congestion to accept if the draw is right")
    double risk() default 0.1;
  }

  @Override
  public Policy create(Context context) {
    double risk = requireBetween("risk", context.settings(Config.class).risk(), 1e-4, 0.9999);
    return now -> {
      double utilisation = Math.max(EDGE, now.knowledge().curve().utilisationAt(risk));
      return now.aim(
          link ->
              utilisation * now.belief(link).quantile(now.random(link).nextDouble(EDGE, 1 - EDGE)));
    };
  }
}
