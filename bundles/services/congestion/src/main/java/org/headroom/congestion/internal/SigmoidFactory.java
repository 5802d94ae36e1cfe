package org.headroom.congestion.internal;

import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the congestion model {@code sigmoid}. */
@Component
@Provides(name = "sigmoid", rank = 1, partitioned = true)
@Designate(ocd = SigmoidFactory.Config.class)
public final class SigmoidFactory implements CongestionModel.Factory {
  @ObjectClassDefinition(description = "The paper's curve: a sigmoid of load over capacity")
  @interface Config {
    @AttributeDefinition(
        description = "Load at which half of all rounds congest, as a share of the capacity",
        min = "0.05",
        max = "3")
    double midpoint() default 0.95;

    @AttributeDefinition(
        description = "Rise in the log-odds of congestion for each whole capacity of load",
        min = "1",
        max = "100000")
    double steepness() default 100;
  }

  @Override
  public CongestionModel create(Context context) {
    Config config = context.settings(Config.class);
    return new Sigmoid(config.midpoint(), config.steepness());
  }
}
