package org.headroom.policy.thompson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.LogNormal;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class ThompsonTest extends PolicyContract {
  @Override
  protected Policy.Factory factory() {
    return new ThompsonFactory();
  }

  @Test
  void drawsEachLinkFromItsBelief() {
    int links = 2000;
    Belief belief = new LogNormal(3, 0.4);
    Knowledge known = Knowledge.initial(Samples.CURVE, Collections.nCopies(links, belief));
    Plan plan =
        factory()
            .create(Context.of(Map.of("risk", "0.5")))
            .plan(Samples.firstRound(Samples.network(links, 10, 1), known));
    double[] levels = plan.values().stream().map(aim -> belief.cdf(aim / 0.95)).sorted().toArray();
    double distance =
        IntStream.range(0, links)
            .mapToDouble(i -> Math.abs(levels[i] - (i + 0.5) / links))
            .max()
            .orElseThrow();
    // Kolmogorov and Smirnov's bound at the 0.1% level.
    assertThat(distance).isLessThan(1.95 / Math.sqrt(links));
  }
}
