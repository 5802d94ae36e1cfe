package org.headroom.policy.risk.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskPolicyTest extends PolicyContract {
  private static final Belief KNOWN = new LogNormal(Math.log(100), 1e-6);
  private static final Belief VAGUE = new LogNormal(Math.log(100), 0.3);

  /** Links 0 and 1 share their only flow; link 2 has its own. */
  private static final Network NETWORK =
      Network.builder()
          .link("a")
          .link("b")
          .link("c")
          .flow("ab", Utility.log(1), 0, 1)
          .flow("c", Utility.log(1), 2)
          .build();

  @Override
  protected Policy.Factory factory() {
    return new RiskFactory();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.5})
  void holdsAKnownLinkAtTheRiskAskedFor(double risk) {
    Values aims = plan(Map.of("risk", String.valueOf(risk)), KNOWN, Values.of(1, 1, 1), List.of());
    assertThat(aims.get(0)).isCloseTo(95 + Math.log(risk / (1 - risk)), within(1e-3));
  }

  @Test
  void probesHarderWhereItCanTellLinksApart() {
    double[] risks = risks(Map.of(), VAGUE, Values.of(1, 1, 1));
    assertThat(risks[2]).isCloseTo(0.5, within(0.005));
    assertThat(risks[0]).isCloseTo(0.1 + 0.4 * Math.sqrt(0.5), within(0.005));
  }

  @Test
  void probesWhereCapacityIsWorthMostAndNeverOnASlackLink() {
    double[] risks = risks(Map.of(), VAGUE, Values.of(9, 1, 0));
    assertThat(risks[0]).isGreaterThan(0.45);
    assertThat(risks[1]).isBetween(0.2, 0.25);
    assertThat(risks[2]).isCloseTo(0.1, within(1e-4));
  }

  @Test
  void tapersOffAsItLearns() {
    List<Double> risks =
        Stream.of(0.001, 0.005, 0.02, 0.3)
            .map(sigma -> risks(Map.of(), new LogNormal(4, sigma), Values.of(1, 1, 1))[2])
            .toList();
    assertThat(risks).isSorted().doesNotHaveDuplicates();
    assertThat(risks.get(0)).isCloseTo(0.1, within(0.002));
  }

  @Test
  void canBeToldNotToProbe() {
    assertThat(risks(Map.of("probe", "1"), VAGUE, Values.of(1, 1, 1)))
        .containsExactly(new double[] {0.1, 0.1, 0.1}, within(1e-4));
  }

  @Test
  void probesGentlyAfterAnOverload() {
    Belief fallen = new LogNormal(Math.log(70), 0.05);
    Observation overload = Observation.of(NETWORK, Values.of(60, 93), flow -> Signal.CONGESTED);
    Values aims = plan(Map.of(), fallen, Values.of(1, 0, 1), List.of(overload));
    assertThat(fallen.cdf(aims.get(2))).isCloseTo(0.05, within(1e-6));
    assertThat(fallen.cdf(aims.get(0))).isGreaterThan(0.1);
  }

  @Test
  void measuresTheUpsideOfALognormal() {
    // E[max(0, b / median − 1)] = exp(σ²/2)·Φ(σ) − 1/2, with Φ(0.3) = 0.617911.
    assertThat(ExpectedExcess.of(VAGUE))
        .isCloseTo(Math.exp(0.045) * 0.617911 - 0.5, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"risk, 0", "risk, 10", "probe, 0.5", "precision, 0"})
  void namesASettingThatIsOutOfRange(String name, String value) {
    assertThatThrownBy(() -> factory().create(Context.of(Map.of(name, value))))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(name);
  }

  private double[] risks(Map<String, String> settings, Belief belief, Values prices) {
    return plan(settings, belief, prices, List.of()).stream()
        .map(aim -> Samples.CURVE.risk(belief, aim))
        .toArray();
  }

  private Values plan(
      Map<String, String> settings, Belief belief, Values prices, List<Observation> recent) {
    List<Belief> beliefs = Collections.nCopies(3, belief);
    Knowledge known = new Knowledge(Samples.CURVE, beliefs, beliefs, recent);
    Allocation inForce = new Allocation(Values.zeros(2), prices, Values.zeros(3));
    Consensus consensus = Samples.firstRound(NETWORK, known).consensus();
    return factory()
        .create(Context.of(settings))
        .plan(new Situation(1, NETWORK, known, inForce, consensus, 1))
        .values();
  }
}
