package org.headroom.prior.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the prior {@code range}. */
@Component
@Provides(name = "range", partitioned = true)
@Designate(ocd = RangeFactory.Config.class)
public final class RangeFactory implements Prior.Factory {
  @ObjectClassDefinition(description = "Even between hard bounds, 1.73 sd to each side of the mean")
  @interface Config {
    @AttributeDefinition(description = "Factor on each link's sd", min = "0.01", max = "100")
    double widen() default 1;

    @AttributeDefinition(
        description = "Least lower bound, as a share of the mean",
        min = "0.000001",
        max = "0.99")
    double floor() default 0.01;
  }

  @Override
  public Prior create(Context context) {
    Config config = context.settings(Config.class);
    return new UniformRange(config.widen(), config.floor());
  }
}
