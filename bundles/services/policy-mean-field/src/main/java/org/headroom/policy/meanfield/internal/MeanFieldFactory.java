package org.headroom.policy.meanfield.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the policy {@code mean-field}. */
@Component
@Provides(name = "mean-field", partitioned = true)
@Designate(ocd = MeanFieldFactory.Config.class)
public final class MeanFieldFactory implements Policy.Factory {
  @ObjectClassDefinition(
      description =
          "The paper's optimal learning: the least known links probe while the rest hold back")
  @interface Config {
    @AttributeDefinition(
        description = "Worth of the next round, as a share of this one's; higher explores more",
        min = "0",
        max = "0.9999")
    double gamma() default 0.99;
  }

  @Override
  public Policy create(Context context) {
    return new MeanFieldPolicy(context.settings(Config.class).gamma());
  }
}
