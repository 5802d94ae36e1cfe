package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.testkit.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PartitionedTest {
  @Property(tries = 8, seed = "1")
  void newtonsPartsTogetherAreOptimal(@ForAll long seed) {
    SeededProblem problem = SeededProblem.awkward(seed, 1e-12);
    Network whole = problem.network();
    double[] rates = new double[whole.flowCount()];
    double[] prices = new double[whole.linkCount()];
    List<Solution> parts =
        Partition.of(whole, Math.min(2, prices.length))
            .map(
                part -> {
                  Network own = part.network();
                  Solution solution =
                      SolverMethod.NEWTON.solve(own, part.links(problem.capacities()));
                  for (int flow = 0; flow < own.flowCount(); flow++) {
                    rates[whole.flow(own.flowIds().get(flow))] =
                        solution.allocation().rates().get(flow);
                  }
                  for (int link = 0; link < own.linkCount(); link++) {
                    prices[own.peers().position(link)] = solution.allocation().prices().get(link);
                  }
                  return solution;
                });
    Allocation joined =
        new Allocation(Values.of(rates), Values.of(prices), whole.loads(Values.of(rates)));
    for (Solution part : parts) {
      problem.assertOptimal(
          new Solution(joined, part.converged(), part.iterations(), part.overload(), part.gap()));
    }
  }

  @Test
  void theLinkProcessesTakeTheSameStepsAsOneProcess() {
    SeededProblem problem = SeededProblem.ordinary(12, 80, 1);
    Solution whole =
        SolverMethod.DUAL
            .with(Map.of())
            .advance(problem.network(), problem.capacities(), problem.free(), 10);
    Partition.of(problem.network(), 3)
        .run(
            part -> {
              Solution own =
                  SolverMethod.DUAL
                      .with(Map.of())
                      .advance(
                          part.network(),
                          part.links(problem.capacities()),
                          part.links(problem.free()),
                          10);
              assertThat(own.allocation().prices().toArray())
                  .containsExactly(
                      part.links(whole.allocation().prices()).toArray(), within(1e-12));
              assertThat(own.converged()).isEqualTo(whole.converged());
            });
  }

  @ParameterizedTest
  @EnumSource
  void everyPartNamesTheLinkThatMinimumsOverfill(SolverMethod method) {
    Network network =
        Network.builder()
            .link("west")
            .link("Zürich")
            .flow("x", Utility.log(1), 0, 1)
            .flow("y", new Utility(1, 1, 6, 9), 1)
            .build();
    Partition.of(network, 2)
        .run(
            part ->
                assertThatThrownBy(() -> method.solve(part.network(), Values.of(5)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("'Zürich'"));
  }
}
