package org.headroom.inference.ep.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the inference {@code ep}. */
@Component
@Provides(name = "ep", partitioned = true)
@Designate(ocd = EpFactory.Config.class)
public final class EpFactory implements Inference.Factory {
  @ObjectClassDefinition(
      description = "The paper's expectation propagation, with a lognormal belief for each link")
  @interface Config {
    @AttributeDefinition(
        description = "Observations that are still revised; older ones fold into the prior",
        min = "1",
        max = "1000")
    int window() default 25;

    @AttributeDefinition(
        description = "Passes over the window in each round",
        min = "1",
        max = "1000")
    int sweeps() default 5;

    @AttributeDefinition(
        description = "Share of its old value that a message keeps in an update",
        min = "0",
        max = "0.95")
    double damping() default 0.5;

    @AttributeDefinition(
        description = "Most passes over a whole log, when it is run to convergence",
        min = "1",
        max = "100000")
    int patience() default 300;

    @AttributeDefinition(
        description =
            "How far a belief may move within a round, in sds, before an integral is taken again",
        min = "0",
        max = "0.1")
    double slack() default 0.01;
  }

  @Override
  public Inference create(Context context, Knowledge start) {
    Config config = context.settings(Config.class);
    requireBetween("window", config.window(), 1, 1000);
    requireBetween("sweeps", config.sweeps(), 1, 1000);
    requireBetween("damping", config.damping(), 0, 0.95);
    requireBetween("patience", config.patience(), 1, 100_000);
    requireBetween("slack", config.slack(), 0, 0.1);
    return new ExpectationPropagation(config, context, start);
  }
}
