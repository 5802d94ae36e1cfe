package org.headroom.inference.grid.internal;

import static org.headroom.api.BadInputException.requireBetween;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.headroom.inference.feedback.internal.FeedbackEstimator;
import org.headroom.inference.feedback.internal.FeedbackEstimatorCodec;
import org.headroom.inference.feedback.internal.SmoothingWindow;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The inference {@code grid}; see docs/learning.md. Its equations are in {@link CapacityHmm}
 * (across rounds), {@code LinkMessages} and {@code FlowGroupFactor} (within one) and {@code
 * FeedbackRates}.
 */
@Component
@Provides(name = "grid", rank = 90, partitioned = true)
@Designate(ocd = GridFactory.Config.class)
public final class GridFactory implements Inference.Factory {
  @ObjectClassDefinition(
      description =
          "Learns capacities, how far signals can be trusted, and when a capacity changes")
  @interface Config {
    @AttributeDefinition(description = "Probability that a capacity jumps in a round")
    double hazard() default 0.0016;

    @AttributeDefinition(description = "Mean size of a jump, as the logarithm of its factor")
    double jump() default 0.3;

    @AttributeDefinition(
        description = "How many times likelier a jump is taken to be if it ends below the load")
    double vigilance() default 4;

    @AttributeDefinition(
        description = "Standard deviation of a capacity's relative change in a round")
    double drift() default 0;

    @AttributeDefinition(
        description = "Probability that a prior should have been three times as wide")
    double doubt() default 0.01;

    @AttributeDefinition(
        description = "How many past rounds are re-evaluated when new evidence arrives")
    int window() default 72;
  }

  @Override
  public Inference create(Context context, Knowledge start) {
    Config config = context.settings(Config.class);
    CapacityTransition transition =
        new CapacityTransition(
            requireBetween("hazard", config.hazard(), 0, 0.1),
            requireBetween("jump", config.jump(), 0.01, 3),
            requireBetween("vigilance", config.vigilance(), 1, 100),
            requireBetween("drift", config.drift(), 0, 0.05));
    requireBetween("doubt", config.doubt(), 0, 1);
    requireBetween("window", config.window(), 0, SmoothingWindow.MOST_ROUNDS);
    CurveTable curve = new CurveTable(start.curve());
    List<CapacityHmm> chains = new ArrayList<>();
    for (int link = 0; link < start.beliefs().size(); link++) {
      Belief belief = start.beliefs().get(link);
      double doubt = belief.equals(start.priors().get(link)) ? config.doubt() : 0;
      chains.add(new CapacityHmm(link, belief, doubt, curve, transition));
    }
    FeedbackEstimator estimator =
        context.saved().flatMap(FeedbackEstimatorCodec::read).orElseGet(FeedbackEstimator::new);
    return new GridInference(chains, estimator, config.window(), context);
  }
}
