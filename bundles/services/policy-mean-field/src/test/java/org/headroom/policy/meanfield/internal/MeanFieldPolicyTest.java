package org.headroom.policy.meanfield.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Situation;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeanFieldPolicyTest {
  private static final int LINKS = 12;

  private final Network network = Samples.network(LINKS, 80, 1);

  /** The higher a link's number, the wider its belief. */
  private final List<Belief> beliefs =
      IntStream.range(0, LINKS)
          .<Belief>mapToObj(link -> LogNormal.of(new Estimate(100, 28 + link)))
          .toList();

  @Test
  void theWidestBeliefsProbeAndTheRestHoldBack() {
    double[] risks = risks(Samples.firstRound(network, Knowledge.initial(Samples.CURVE, beliefs)));
    assertThat(risks[0]).isBetween(0.0009, 0.11);
    assertThat(risks[LINKS - 1]).isBetween(0.5, 0.96);
    assertThat(Arrays.stream(risks).map(Math::rint).toArray()).isSorted();
  }

  @Test
  void slackLinksRankLast() {
    Situation first = Samples.firstRound(network, Knowledge.initial(Samples.CURVE, beliefs));
    Values prices = Values.tabulate(LINKS, link -> link == LINKS - 1 ? 0 : 1);
    Allocation inForce =
        new Allocation(first.allocation().rates(), prices, first.allocation().loads());
    double[] risks =
        risks(new Situation(1, network, first.knowledge(), inForce, first.consensus(), 1));
    assertThat(risks[LINKS - 1]).isLessThan(0.11);
    assertThat(risks[LINKS - 2]).isGreaterThan(0.5);
  }

  @Test
  void oneOfTwoLinksProbesThoughTheShareRoundsToNone() {
    Network pair = Network.builder().link("a").link("b").flow("f", Utility.log(1), 0, 1).build();
    double[] risks =
        risks(Samples.firstRound(pair, Knowledge.initial(Samples.CURVE, beliefs.subList(0, 2))));
    assertThat(risks[0]).isLessThan(0.11);
    assertThat(risks[1]).isGreaterThan(0.24);
  }

  @Test
  void asksForNoRiskBelowThatOfAnIdleLink() {
    CongestionCurve shallow = CongestionCurve.of(utilisation -> 3 * (utilisation - 0.95));
    Situation now = Samples.firstRound(network, Knowledge.initial(shallow, beliefs));
    assertThat(new MeanFieldPolicy(0.99).plan(now).values().stream().min().orElseThrow())
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -0.1, Double.NaN})
  void refusesADiscountOutOfRange(double gamma) {
    assertThatThrownBy(() -> new MeanFieldPolicy(gamma))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gamma");
  }

  private static double[] risks(Situation now) {
    Values aims = new MeanFieldPolicy(0.99).plan(now).values();
    return IntStream.range(0, aims.size())
        .mapToDouble(link -> Samples.CURVE.risk(now.belief(link), aims.get(link)))
        .toArray();
  }
}
