package org.headroom.policy.ucb.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The policy {@code ucb}: {@code aim = utilisation · belief.quantile(confidence)}, where the curve
 * has the given risk at that utilisation. See docs/learning.md#baselines.
 */
@Component
@Provides(name = "ucb", rank = -20, partitioned = true)
@Designate(ocd = UcbFactory.Config.class)
public final class UcbFactory implements Policy.Factory {
  /** A curve may be above the risk even when idle, and an aim must be above zero. */
  private static final double LEAST_UTILISATION = 1e-9;

  @ObjectClassDefinition(
      description = "Baseline: takes an upper bound of each belief for the capacity")
  @interface Config {
    @AttributeDefinition(description = "Probability that the capacity is below the bound")
    double confidence() default 0.7;

    @AttributeDefinition(description = "Probability of congestion to accept if the bound is right")
    double risk() default 0.1;
  }

  @Override
  public Policy create(Context context) {
    Config config = context.settings(Config.class);
    double confidence = requireBetween("confidence", config.confidence(), 0.5, 0.9999);
    double risk = requireBetween("risk", config.risk(), 1e-4, 0.9999);
    return now -> {
      double utilisation = Math.max(LEAST_UTILISATION, now.knowledge().curve().utilisationAt(risk));
      return now.aim(link -> utilisation * now.belief(link).quantile(confidence));
    };
  }
}
