package org.headroom.policy.ucb.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import org.headroom.api.LogNormal;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class UcbTest extends PolicyContract {
  @Override
  protected Policy.Factory factory() {
    return new UcbFactory();
  }

  @Test
  void aimsAtTheBoundLessTheMarginForItsRisk() {
    Knowledge known =
        Knowledge.initial(Samples.CURVE, Collections.nCopies(3, new LogNormal(3, 0.4)));
    Policy policy = factory().create(Context.of(Map.of("confidence", "0.975", "risk", "0.1")));
    Plan plan = policy.plan(Samples.firstRound(Samples.network(3, 5, 1), known));
    double expected = Math.exp(3 + 0.4 * 1.959964) * (0.95 - Math.log(9) / 100);
    assertThat(plan.values().get(1)).isCloseTo(expected, within(1e-4));
  }
}
