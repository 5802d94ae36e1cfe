package org.headroom.controller;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnusedGrantsTest {
  private static final Network LINK =
      Network.builder()
          .link("a")
          .flow("x", Utility.log(1), 0)
          .flow("y", Utility.log(1), 0)
          .flow("z", Utility.log(1), 0)
          .build();

  private static final Values NONE = Values.tabulate(3, flow -> POSITIVE_INFINITY);

  /** Each round is "got/granted" of the flow x, with "!" if it signalled and "?" if it was away. */
  @ParameterizedTest
  @CsvSource({
    "30/30 3/30, 3",
    "30/30 3!/30, 3",
    "30/30 3/30 3?/9, 3",
    "30/30 3/30 3/9 3/9 3/9 3/9, 3",
    "25/30 25/30 25/30, 25",
    "30/30 30/30 25/30, Infinity",
    "3/30 3/9 9/9, Infinity",
    "3/9 9/9 9/30, Infinity",
    "30/30 300/30, Infinity"
  })
  void findsAFlowsLimit(String rounds, double limit) {
    List<Observation> history = Stream.of(rounds.split(" ")).map(UnusedGrantsTest::round).toList();
    assertThat(
            FlowLimits.of(LINK, history)
                .map(limits -> limits.rates().get(0))
                .orElse(POSITIVE_INFINITY))
        .isEqualTo(limit);
  }

  @ParameterizedTest
  @CsvSource({
    "10!/30, Infinity",
    "10!/30 10!/13, 9.6",
    "10!/30 10!/13 9.6/9.6 9.65/9.65, 9.725",
    "10!/30 9.6/9.6 10!/10.4, 9.6",
    "10/30 10!/30 10!/13, Infinity",
    "30!/30, Infinity"
  })
  void backsOffFromABottleneckOfItsOwn(String rounds, double ceiling) {
    List<Observation> history = Stream.of(rounds.split(" ")).map(UnusedGrantsTest::round).toList();
    assertThat(FlowLimits.of(LINK, history).map(FlowLimits::ceilings).orElse(NONE).get(0))
        .isCloseTo(ceiling, within(1e-9));
  }

  @Test
  void grantsAFlowNoMoreThanItsCeiling() {
    UnusedGrants unused =
        new UnusedGrants(
            LINK,
            Values.of(90),
            FlowLimits.of(LINK, List.of(round("10!/30"), round("10!/13"))).orElseThrow());
    assertThat(unused.counted().utility(0).max()).isCloseTo(9.6, within(1e-12));
    assertThat(grants(unused, 9.6, 20, 20)).containsExactly(9.6, 20, 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anOverloadedLinkLimitsNoFlowThatSignals(int signals) {
    Observation overloaded =
        Observation.of(
                LINK,
                Values.of(10, 10, 10),
                flow -> flow < signals ? Signal.CONGESTED : Signal.CLEAR)
            .withGranted(Values.of(30, 30, 30));
    Values unlimited = Values.of(POSITIVE_INFINITY, POSITIVE_INFINITY, POSITIVE_INFINITY);
    Values limits =
        FlowLimits.of(LINK, List.of(overloaded)).map(FlowLimits::rates).orElse(unlimited);
    assertThat(limits.stream().limit(signals)).containsOnly(POSITIVE_INFINITY);
  }

  @Test
  void followsAFlowByIdWhenOthersLeave() {
    Network later =
        Network.builder()
            .link("a")
            .flow("new", Utility.log(1), 0)
            .flow("x", Utility.log(1), 0)
            .build();
    assertThat(FlowLimits.of(later, List.of(round("3/30"))).map(FlowLimits::rates))
        .contains(Values.of(POSITIVE_INFINITY, 3));
  }

  @Test
  void countsALimitedFlowLowAndLeavesItRoomToWake() {
    UnusedGrants unused =
        new UnusedGrants(
            LINK,
            Values.of(90),
            new FlowLimits(Values.of(3, POSITIVE_INFINITY, POSITIVE_INFINITY), NONE));
    assertThat(unused.counted().utility(0).max()).isCloseTo(3.6, within(1e-12));
    assertThat(unused.counted().utility(1)).isEqualTo(Utility.log(1));
    assertThat(grants(unused, 3.6, 43.2, 43.2))
        .containsExactly(new double[] {9, 43.2, 43.2}, within(1e-12));
  }

  @Test
  void idleFlowsKeepWhatNobodyElseWants() {
    UnusedGrants unused =
        new UnusedGrants(LINK, Values.of(90), new FlowLimits(Values.of(0, 0, 0), NONE));
    assertThat(grants(unused, 0.9, 0.9, 0.9))
        .containsExactly(new double[] {30, 30, 30}, within(1e-12));
  }

  private static double[] grants(UnusedGrants unused, double... solved) {
    Allocation allocation =
        new Allocation(Values.of(solved), Values.of(0), LINK.loads(Values.of(solved)));
    return unused.grant(new Solution(allocation, true, 1, 0, 0)).allocation().rates().toArray();
  }

  private static Observation round(String text) {
    String[] rates = text.split("[!?]?/");
    Signal own =
        text.contains("!") ? Signal.CONGESTED : text.contains("?") ? Signal.UNKNOWN : Signal.CLEAR;
    return Observation.of(
            LINK,
            Values.of(Double.parseDouble(rates[0]), 30, 30),
            flow -> flow == 0 ? own : Signal.CLEAR)
        .withGranted(Values.of(Double.parseDouble(rates[1]), 30, 30));
  }
}
