package org.headroom.inference.adaptive.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The inference {@code adaptive}; see docs/learning.md. */
@Component
@Provides(name = "adaptive", rank = 100, partitioned = true)
@Designate(ocd = AdaptiveFactory.Config.class)
public final class AdaptiveFactory implements Inference.Factory {
  /** A restart finds the open rounds among the recent observations, of which there are 25. */
  private static final int MOST_ROUNDS = 25;

  @ObjectClassDefinition(
      description =
          "Learns capacities, how steady they are, where links congest, and which flows to believe")
  @interface Config {
    @AttributeDefinition(
        description = "How many past rounds are re-evaluated when new evidence arrives")
    int window() default MOST_ROUNDS;
  }

  @Override
  public Inference create(Context context, Knowledge start) {
    int window =
        (int) requireBetween("window", context.settings(Config.class).window(), 0, MOST_ROUNDS);
    return new AdaptiveInference(context, start, window);
  }
}
