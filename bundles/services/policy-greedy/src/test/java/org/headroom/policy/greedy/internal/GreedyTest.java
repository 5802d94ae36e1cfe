package org.headroom.policy.greedy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class GreedyTest extends PolicyContract {
  @Override
  protected Policy.Factory factory() {
    return new GreedyFactory();
  }

  @Test
  void aimsAtTheMeanAndNotTheMedian() {
    List<Belief> beliefs =
        List.of(LogNormal.of(new Estimate(100, 80)), Histogram.of(Values.of(10, 30), Values.of(1)));
    Situation now =
        Samples.firstRound(Samples.network(2, 3, 1), Knowledge.initial(Samples.CURVE, beliefs));
    assertThat(factory().create(context()).plan(now).values().toArray())
        .containsExactly(new double[] {100, 20}, within(1e-9));
  }

  @Test
  void refusesSettings() {
    assertThatThrownBy(() -> factory().create(Context.of(Map.of("gamma", "0.9"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gamma");
  }
}
