package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.junit.jupiter.api.Test;

/** The paper's inner loop as a process in time. */
class StepsTest {
  private final Solver dual = SolverMethod.DUAL.with(Map.of());
  private final SeededProblem problem = SeededProblem.ordinary(48, 800, 1);
  private final Network network = problem.network();

  @Test
  void thePapersStepIsHalfTheRelativeExcess() {
    Network one = Network.builder().link("a").flow("x", Utility.log(12), 0).build();
    Solution after =
        SolverMethod.DUAL.with(Map.of("step", "paper")).advance(one, Values.of(4), Values.of(2), 1);
    // The flow asks for 12 / 2 = 6, so the price rises by 0.5 · (6 − 4) / 4.
    assertThat(after.allocation().prices()).isEqualTo(Values.of(2.25));
    assertThat(after.allocation().rates()).isEqualTo(Values.of(12 / 2.25));
    assertThat(after.converged()).isFalse();
  }

  @Test
  void theBlockedKernelTakesThePlainStep() {
    SeededProblem wide = SeededProblem.ordinary(60, 4000, 2);
    Values prices = Values.tabulate(60, link -> 0.05 + link * 0.002);
    Values after = dual.advance(wide.network(), wide.capacities(), prices, 1).allocation().prices();
    assertThat(after.toArray()).containsExactly(plainStep(wide, prices), within(1e-13));
  }

  @Test
  void aFreeRouteGetsTwiceItsNarrowestLink() {
    Network line = Network.builder().link("a").link("b").flow("x", Utility.log(1), 0, 1).build();
    Solution start = dual.advance(line, Values.of(8, 2), Values.zeros(2), 0);
    assertThat(start.allocation().rates()).isEqualTo(Values.of(4));
    assertThat(start.converged()).isFalse();
  }

  @Test
  void stepsDoNotDependOnTheUnit() {
    Values scaled = Values.tabulate(48, link -> 0x1p30 * problem.capacities().get(link));
    Values small =
        dual.advance(network, problem.capacities(), problem.free(), 25).allocation().rates();
    Values large = dual.advance(network, scaled, problem.free(), 25).allocation().rates();
    assertThat(large).isEqualTo(Values.tabulate(800, flow -> 0x1p30 * small.get(flow)));
  }

  @Property(tries = 30, seed = "1")
  void settlesWithinTwoRoundsOfTargetsMovingByAThird(@ForAll long seed) {
    SeededProblem before = SeededProblem.ordinary(48, 800, seed);
    Values prices =
        SolverMethod.NEWTON.solve(before.network(), before.capacities()).allocation().prices();
    SeededProblem after = before.moved(0.75, 1.33, seed + 1);
    assertThat(dual.advance(after.network(), after.capacities(), prices, 1).converged()).isFalse();
    Solution settled = dual.advance(after.network(), after.capacities(), prices, 50);
    assertThat(settled.converged()).isTrue();
    assertThat(settled.overload()).isLessThanOrEqualTo(0.01);
  }

  /** One unit-free step for log utilities, as the formula reads. */
  private static double[] plainStep(SeededProblem problem, Values prices) {
    Incidence routes = problem.network().routes();
    double[] routePrices = new double[routes.rows()];
    routes.gather(prices.toArray(), routePrices);
    double[] loads = new double[prices.size()];
    double[] stiffness = new double[prices.size()];
    for (int flow = 0; flow < routes.rows(); flow++) {
      double rate = problem.network().weight(flow) / routePrices[flow];
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        loads[routes.at(entry)] += rate;
        stiffness[routes.at(entry)] += routes.size(flow) * rate / routePrices[flow];
      }
    }
    double[] next = new double[prices.size()];
    for (int link = 0; link < next.length; link++) {
      double excess = Math.max(loads[link] - problem.capacities().get(link), -loads[link] / 2);
      next[link] = Math.max(0, prices.get(link) + excess / stiffness[link]);
    }
    return next;
  }
}
