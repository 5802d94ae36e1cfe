package org.headroom.prior.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.service.Context;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the prior {@code lognormal}. */
@Component
@Provides(name = "lognormal", rank = 1, partitioned = true)
@Designate(ocd = LogNormalFactory.Config.class)
public final class LogNormalFactory implements Prior.Factory {
  @ObjectClassDefinition(description = "The paper's prior: a lognormal with the given mean and sd")
  @interface Config {
    @AttributeDefinition(
        description = "Factor on each link's sd, for estimates that are too sure of themselves",
        min = "0.01",
        max = "100")
    double widen() default 1;
  }

  @Override
  public Prior create(Context context) {
    double widen = requireBetween("widen", context.settings(Config.class).widen(), 0.01, 100);
    return (link, estimate) -> LogNormal.of(new Estimate(estimate.mean(), widen * estimate.sd()));
  }
}
