package org.headroom.solver.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.headroom.api.service.Solver;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The solver {@code newton}. */
@Component
@Provides(name = "newton", rank = 1, partitioned = true)
@Designate(ocd = NewtonFactory.Config.class)
public final class NewtonFactory implements Solver.Factory {
  @ObjectClassDefinition(description = "Newton's method on the prices; solves every round exactly")
  @interface Config {
    @AttributeDefinition(
        description =
            "Largest share of its capacity by which a link may be overfull, or a priced link not full")
    double tolerance() default 1e-9;

    @AttributeDefinition(description = "Newton steps after which a solve gives up")
    int limit() default 1000;
  }

  @Override
  public Solver create(Context context) {
    Config config = context.settings(Config.class);

    return new ProjectedNewton(config.tolerance(), config.limit());
  }
}
