package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.solver.internal.SeededProblem.assertClose;

import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.testkit.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MaxMinTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource
  void sharesByWeightWithinBounds(SolverMethod method) {
    Network network =
        Network.builder()
            .link("narrow")
            .link("wide")
            .link("slack")
            .flow("long", maxMin(1, 0, NONE), 0, 1, 2)
            .flow("heavy", maxMin(3, 0, NONE), 0)
            .flow("promised", maxMin(1, 4, NONE), 0)
            .flow("capped", maxMin(1, 0, 2), 1)
            .flow("rest", maxMin(2, 0, NONE), 1)
            .build();
    Solution solution = method.solve(network, Values.of(12, 20, 100));
    // On the narrow link 12 − 4 is shared 1 : 3, and on the wide one 20 − 2 − 2 is left.
    Allocation expected =
        new Allocation(Values.of(2, 6, 4, 2, 16), Values.of(0.5, 0.125, 0), Values.of(12, 20, 2));
    assertThat(solution).isEqualTo(new Solution(expected, true, solution.iterations(), 0, 0));
  }

  @Property(tries = 60, seed = "1")
  void agreesWithProgressiveFillingColdAndWarm(@ForAll long seed) {
    SeededProblem problem = SeededProblem.awkward(seed, 1e-12).withAlpha(Utility.MAX_MIN);
    Solver solver = SolverMethod.NEWTON.with(Map.of());
    Values prices = problem.free();
    for (SeededProblem now : new SeededProblem[] {problem.moved(1, 2, seed), problem}) {
      Solution solution = solver.solve(now.network(), now.capacities(), prices);
      assertThat(solution.converged()).isTrue();
      assertClose(solution.allocation().rates().toArray(), ReferenceMethods.maxMin(now), 1, 1e-9);
      prices = solution.allocation().prices();
    }
  }

  @Test
  void aChainOfBottlenecksIsSolvedToItsEnd() {
    // Flow i crosses links i and i + 1, and gets what the flow before it leaves: i + 1.
    int links = 300;
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    for (int i = 0; i < links; i++) {
      builder.flow(
          "f" + i, maxMin(1, 0, NONE), IntStream.range(i, Math.min(links, i + 2)).toArray());
    }
    SeededProblem chain =
        new SeededProblem(builder.build(), Values.tabulate(links, i -> 2 * i + 1));
    assertClose(
        chain.rates(SolverMethod.NEWTON), Values.tabulate(links, i -> i + 1).toArray(), 1, 1e-12);
  }

  @Test
  void stepsCarryOnFromThePricesAndSettle() {
    SeededProblem problem = SeededProblem.ordinary(24, 200, 1).withAlpha(Utility.MAX_MIN);
    Solver dual = SolverMethod.DUAL.with(Map.of());
    Solution now = dual.advance(problem.network(), problem.capacities(), problem.free(), 1);
    assertThat(now.converged()).isFalse();
    for (int call = 0; call < 25; call++) {
      now = dual.advance(problem.network(), problem.capacities(), now.allocation().prices(), 2);
    }
    assertThat(now.converged()).isTrue();
    assertClose(now.allocation().rates().toArray(), ReferenceMethods.maxMin(problem), 1, 1e-11);
  }

  @Test
  void aPartWithoutFlowsKeepsInStep() {
    Network network =
        Network.builder().link("a").link("idle").flow("x", maxMin(1, 0, NONE), 0).build();
    Partition.of(network, 2)
        .run(
            part ->
                assertThat(new SeededProblem(part.network(), Values.of(5)).rates(SolverMethod.DUAL))
                    .isEqualTo(part.flows(Values.of(5)).toArray()));
  }

  @Test
  void minimumsMayFillALinkButNotOverfillIt() {
    Network full =
        Network.builder()
            .link("a")
            .flow("x", maxMin(1, 0.1, NONE), 0)
            .flow("y", maxMin(1, 0.2, NONE), 0)
            .build();
    double[] rates = new SeededProblem(full, Values.of(0.3)).rates(SolverMethod.NEWTON);
    assertClose(rates, new double[] {0.1, 0.2}, 1, 1e-15);
    assertThatThrownBy(() -> SolverMethod.NEWTON.solve(full, Values.of(0.29)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'a'");
  }

  private static Utility maxMin(double weight, double min, double max) {
    return new Utility(weight, Utility.MAX_MIN, min, max);
  }
}
