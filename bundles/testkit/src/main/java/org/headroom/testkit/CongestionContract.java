package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.headroom.api.CongestionCurve;
import org.headroom.api.service.CongestionModel;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link CongestionModel} must do. */
@ConsumerType
public abstract class CongestionContract extends ServiceContract<CongestionModel.Factory> {
  protected CongestionContract() {}

  @Test
  void moreLoadNeverLowersTheRisk() {
    CongestionModel model = factory().create(context());
    double before = Double.NEGATIVE_INFINITY;
    for (int step = 0; step <= 4000; step++) {
      double logOdds = model.logOdds(step / 1000.0);
      assertTrue(logOdds >= before, "the log-odds at " + step / 1000.0 + " are " + logOdds);
      before = logOdds;
    }
  }

  @Test
  void anIdleLinkIsLikelyClearAndAFloodedOneCongested() {
    CongestionCurve curve = CongestionCurve.of(factory().create(context())::logOdds);
    assertTrue(curve.probability(0) < 0.5, "the risk when idle");
    assertTrue(curve.probability(4) > 0.5, "the risk at four times the capacity");
  }

  @Test
  void dependsOnTheUtilisationAlone() {
    CongestionModel used = factory().create(context());
    for (double utilisation : new double[] {2, 0.9, 1, 0.9, 0}) {
      assertEquals(factory().create(context()).logOdds(utilisation), used.logOdds(utilisation));
    }
  }
}
