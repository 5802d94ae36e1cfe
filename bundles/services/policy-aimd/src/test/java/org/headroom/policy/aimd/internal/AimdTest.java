package org.headroom.policy.aimd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Policy;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class AimdTest extends PolicyContract {
  private static final List<Belief> PRIORS =
      List.of(LogNormal.of(new Estimate(60, 20)), LogNormal.of(new Estimate(200, 20)));
  private static final Network NETWORK =
      links()
          .flow("long", Utility.log(1), 0, 1)
          .flow("heavy", Utility.log(2), 0)
          .flow("short", Utility.log(1), 1)
          .build();

  @Override
  protected Policy.Factory factory() {
    return new AimdFactory();
  }

  @Test
  void startsAtTheWeightedShareOfTheTightestPrior() {
    assertThat(rates(NETWORK, List.of())).containsExactly(new double[] {20, 40, 100}, within(1e-9));
  }

  @Test
  void risesWhenClearFallsWhenCongestedAndHoldsWithoutAReport() {
    List<Signal> signals = List.of(Signal.CONGESTED, Signal.CLEAR, Signal.UNKNOWN);
    Observation last = Observation.of(NETWORK, Values.of(10, 30, 50), signals::get);
    assertThat(rates(NETWORK, List.of(last)))
        .containsExactly(new double[] {7.5, 34, 50}, within(1e-9));
  }

  @Test
  void followsFlowsByIdAndKeepsTheirBounds() {
    Observation last = Observation.of(NETWORK, Values.of(10, 30, 50), flow -> Signal.CONGESTED);
    Network next =
        links()
            .flow("short", Utility.log(1), 1)
            .flow("new", Utility.log(3), 1)
            .flow("heavy", new Utility(2, 1, 25, 99), 0)
            .build();
    assertThat(rates(next, List.of(last)))
        .containsExactly(new double[] {37.5, 150, 25}, within(1e-9));
  }

  private static NetworkBuilder links() {
    return Network.builder().link("narrow").link("wide");
  }

  private double[] rates(Network network, List<Observation> recent) {
    Policy policy = factory().create(Context.of(Map.of("increase", "0.1", "decrease", "0.25")));
    Knowledge known = new Knowledge(Samples.CURVE, PRIORS, PRIORS, recent);
    return policy.plan(Samples.firstRound(network, known)).values().toArray();
  }
}
