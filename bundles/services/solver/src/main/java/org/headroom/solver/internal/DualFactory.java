package org.headroom.solver.internal;

import static org.headroom.api.BadInputException.requirePositive;

import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.headroom.api.service.Solver;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The solver {@code dual}. */
@Component
@Provides(name = "dual", partitioned = true)
@Designate(ocd = DualFactory.Config.class)
public final class DualFactory implements Solver.Factory {
  @ObjectClassDefinition(description = "The paper's dual decomposition, one price step at a time")
  @interface Config {
    @AttributeDefinition(description = "The price step: unit-free, or the paper's 0.5 / capacity")
    DualDecomposition.Step step() default DualDecomposition.Step.UNIT_FREE;

    @AttributeDefinition(
        description =
            "Prices have settled when no step is worth more than this share of a link's capacity")
    double settled() default 0.01;

    @AttributeDefinition(
        description =
            "Largest share of its capacity by which a solve may leave a link overfull, or a priced link not full")
    double tolerance() default 1e-9;

    @AttributeDefinition(description = "Steps after which a solve gives up")
    int limit() default 200_000;
  }

  @Override
  public Solver create(Context context) {
    Config config = context.settings(Config.class);

    return new DualDecomposition(
        config.step(),
        requirePositive("settled", config.settled()),
        config.tolerance(),
        config.limit());
  }
}
