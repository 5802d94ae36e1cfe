package org.headroom.policy.risk.internal;

import static org.headroom.api.BadInputException.requireBetween;
import static org.headroom.api.BadInputException.requirePositive;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The policy {@code risk}. */
@Component
@Provides(name = "risk", rank = 100, partitioned = true)
@Designate(ocd = RiskFactory.Config.class)
public final class RiskFactory implements Policy.Factory {
  @ObjectClassDefinition(
      description = "Holds each link at a chosen risk of congestion, and probes where it pays")
  @interface Config {
    @AttributeDefinition(
        description = "Probability of congestion in a round to accept on a well-known link")
    double risk() default 0.1;

    @AttributeDefinition(
        description = "Highest risk of a probe, as a multiple of the odds of risk; 1 never probes")
    double probe() default 9;

    @AttributeDefinition(
        description =
            "Share of a capacity that may be going unused when a link probes half as hard")
    double precision() default 0.008;
  }

  @Override
  public Policy create(Context context) {
    Config config = context.settings(Config.class);
    double risk = requireBetween("risk", config.risk(), 1e-4, 0.9);
    double probe = requireBetween("probe", config.probe(), 1, 1e4);
    double precision = requirePositive("precision", config.precision());
    Policy bySignals = new RiskPolicy(risk, withOdds(risk, probe), precision);
    Policy byThroughput = new QueuePolicy(risk, withOdds(risk, Math.pow(probe, 1.5)), precision);
    return now ->
        (now.knowledge().diagnosis().reportsThroughput() ? byThroughput : bySignals).plan(now);
  }

  /** The probability whose odds are a multiple of the risk's. */
  private static double withOdds(double risk, double factor) {
    double odds = factor * risk / (1 - risk);
    return odds / (1 + odds);
  }
}
