package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.service.Prior;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Prior} must do. */
@ConsumerType
public abstract class PriorContract extends ServiceContract<Prior.Factory> {
  protected PriorContract() {}

  @Test
  void givesAProperBeliefInAnyUnitAndAtAnyWidth() {
    Prior prior = factory().create(context());
    for (double mean : new double[] {1e-5, 100, 1e10}) {
      for (double spread : new double[] {0.01, 0.34, 3}) {
        Belief belief = prior.belief("a-b", new Estimate(mean, spread * mean));
        Checks.proper(2, List.of(belief, belief.toLogNormal()));
      }
    }
  }

  @Test
  void holdsTheEstimatePossible() {
    double below = factory().create(context()).belief("a-b", new Estimate(100, 34)).cdf(100);
    assertTrue(below > 0.001 && below < 0.999, "the share below the estimate is " + below);
  }

  @Test
  void answersAlikeWhateverWasAskedBefore() {
    Estimate estimate = new Estimate(100, 34);
    Prior used = factory().create(context());
    used.belief("b-c", new Estimate(7, 1));
    assertEquals(factory().create(context()).belief("a-b", estimate), used.belief("a-b", estimate));
  }
}
