package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClosedFormTest {
  private static final Utility LOG = Utility.log(1);
  private static final double NONE = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource
  void aLongFlowGetsAThirdInAnyUnit(SolverMethod method) {
    for (int power = -5; power <= 11; power++) {
      double c = Math.pow(10, power);
      Solution solution = method.solve(line(LOG), Values.of(c, c));
      assertRates(solution, c / 3, 2 * c / 3, 2 * c / 3);
      assertThat(solution.allocation().prices().get(0)).isCloseTo(1.5 / c, withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLongFlowNearsAHalfAsAlphaGrows(SolverMethod method) {
    for (double alpha : new double[] {0.2, 0.5, 2, 10}) {
      for (double c : new double[] {1e-5, 7, 1e11}) {
        double far = c / (1 + Math.pow(2, 1 / alpha));
        Network line = line(new Utility(3, alpha, 0, NONE));
        assertRates(method.solve(line, Values.of(c, c)), far, c - far, c - far);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheNarrowerOfTwinLinksHasAPrice(SolverMethod method) {
    Network twins = twoLinks().flow("x", LOG, 0, 1).flow("y", Utility.log(3), 0, 1).build();
    assertRates(method.solve(twins, Values.of(8, 8)), 2, 6);
    Solution solution = method.solve(twins, Values.of(8.0001, 8));
    assertRates(solution, 2, 6);
    assertThat(solution.allocation().prices().get(0)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aLoneFlowPaysForItsLinkAndAnIdleLinkIsFree(SolverMethod method) {
    Network lone = twoLinks().flow("x", Utility.log(2), 1).build();
    Solution solution = method.with(Map.of()).solve(lone, Values.of(1, 4), Values.of(9, 0));
    assertRates(solution, 4);
    assertThat(solution.allocation().prices().toArray())
        .containsExactly(new double[] {0, 0.5}, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void satedFlowsLeaveTheLinksFree(SolverMethod method) {
    Solution solution = method.solve(line(new Utility(1, 2, 0, 1)), Values.of(5, 5));
    assertThat(solution.allocation())
        .isEqualTo(new Allocation(Values.of(1, 1, 1), Values.zeros(2), Values.of(2, 2)));
    assertThat(solution.gap()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyNetworkIsSolved(SolverMethod method) {
    assertRates(method.solve(Network.builder().build(), Values.of()));
  }

  @ParameterizedTest
  @EnumSource
  void minimumsMayFillALinkExactly(SolverMethod method) {
    NetworkBuilder full =
        twoLinks()
            .flow("x", new Utility(1, 1, 0.1, NONE), 1)
            .flow("y", new Utility(1, 1, 0.2, NONE), 1);
    assertRates(method.solve(full.build(), Values.of(1, 0.3)), 0.1, 0.2);
    Network starved = full.flow("late", LOG, 0, 1).build();
    assertThatThrownBy(() -> method.solve(starved, Values.of(1, 0.3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'east'", "'late'");
  }

  @ParameterizedTest
  @EnumSource
  void saysSoWhenItStopsEarly(SolverMethod method) {
    Solution solution =
        method.with(Map.of("limit", "1")).solve(line(LOG), Values.of(3, 3), Values.of(0.01, 0.01));
    assertThat(solution.converged()).isFalse();
    assertThat(solution.iterations()).isOne();
    double load = solution.allocation().loads().get(0);
    assertThat(solution.overload()).isPositive().isCloseTo(load / 3 - 1, within(1e-12));
    assertThat(solution.gap()).isCloseTo(1 - 3 / load, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void refusesSettingsThatCannotWork(SolverMethod method) {
    for (String setting : List.of("limit", "tolerance")) {
      assertThatThrownBy(() -> method.with(Map.of(setting, "0")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(setting);
    }
  }

  private static NetworkBuilder twoLinks() {
    return Network.builder().link("west").link("east");
  }

  private static Network line(Utility each) {
    return twoLinks().flow("long", each, 0, 1).flow("x", each, 0).flow("y", each, 1).build();
  }

  private static void assertRates(Solution solution, double... expected) {
    assertThat(solution.converged()).isTrue();
    assertThat(solution.allocation().rates().size()).isEqualTo(expected.length);
    for (int flow = 0; flow < expected.length; flow++) {
      assertThat(solution.allocation().rates().get(flow))
          .isCloseTo(expected[flow], withinPercentage(1e-5));
    }
  }
}
