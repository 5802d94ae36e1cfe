package org.headroom.policy.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class RuleOfThumbTest extends PolicyContract {
  private static final Network LINK = Samples.network(1, 3, 1);

  @Override
  protected Policy.Factory factory() {
    return new RuleFactory();
  }

  @Test
  void holdsWhatGotThroughAndThenRisesEverFaster() {
    Policy policy = factory().create(Context.of(Map.of()));
    assertThat(policy.plan(Samples.firstRound(LINK, Samples.priors(LINK))).values().get(0))
        .isCloseTo(100, within(1e-9));
    assertThat(aim(policy, 1, 60, 2)).isCloseTo(58.8, within(1e-9));
    assertThat(aim(policy, 2, 58.8, 1)).isCloseTo(58.8 * 1.002, within(1e-9));
    assertThat(aim(policy, 2, 58.8, 1)).isCloseTo(58.8 * 1.002, within(1e-9));
    Policy restarted = factory().create(Context.of(Map.of()).withSaved(policy.save()));
    assertThat(aim(restarted, 3, 58.9, 0)).isCloseTo(58.8 * 1.002 * 1.0026, within(1e-9));
    assertThat(aim(restarted, 4, 10, 0)).isCloseTo(58.8 * 1.002 * 1.0026, within(1e-9));
  }

  private static double aim(Policy policy, long round, double load, int signals) {
    Observation seen =
        Observation.of(
            LINK,
            Values.tabulate(3, flow -> load / 3),
            flow -> flow < signals ? Signal.CONGESTED : Signal.CLEAR);
    List<Belief> priors = Samples.priors(LINK).priors();
    Knowledge known = new Knowledge(Samples.CURVE, priors, priors, List.of(seen));
    return policy
        .plan(
            new Situation(
                round,
                LINK,
                known,
                Allocation.idle(LINK),
                (scores, share, peers) -> new BitSet(),
                1))
        .values()
        .get(0);
  }
}
