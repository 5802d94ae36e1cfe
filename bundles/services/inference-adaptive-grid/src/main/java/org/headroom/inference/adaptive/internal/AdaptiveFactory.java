package org.headroom.inference.adaptive.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.headroom.inference.feedback.internal.SmoothingWindow;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The inference {@code adaptive}; see docs/learning.md. */
@Component
@Provides(
    name = "adaptive",
    rank = 100,
    partitioned = true,
    retired = {"jump", "vigilance"})
@Designate(ocd = AdaptiveFactory.Config.class)
public final class AdaptiveFactory implements Inference.Factory {
  /** A restart finds the open rounds among the recent observations, of which there are 25. */
  private static final int MOST_ROUNDS = 25;

  @ObjectClassDefinition(
      description =
          "Learns capacities, how steady they are, where links congest, and which flows to believe")
  @interface Config {
    @AttributeDefinition(
        description = "How many past rounds are re-evaluated when new evidence arrives; 25 at most")
    int window() default MOST_ROUNDS;

    @AttributeDefinition(description = "Probability that a prior is far off")
    double doubt() default 0.01;

    @AttributeDefinition(description = "First guess at a capacity's relative change in a round")
    double drift() default 0;

    @AttributeDefinition(description = "First guess at the probability that it jumps in a round")
    double hazard() default 0.0016;
  }

  @Override
  public Inference create(Context context, Knowledge start) {
    Config config = context.settings(Config.class);
    requireBetween("window", config.window(), 0, SmoothingWindow.MOST_ROUNDS);
    LinkChains.Priors priors =
        new LinkChains.Priors(
            requireBetween("doubt", config.doubt(), 0, 1),
            Steadiness.priorNear(
                requireBetween("drift", config.drift(), 0, 0.5),
                requireBetween("hazard", config.hazard(), 0, 0.5)));
    return new AdaptiveInference(context, start, priors, Math.min(MOST_ROUNDS, config.window()));
  }
}
