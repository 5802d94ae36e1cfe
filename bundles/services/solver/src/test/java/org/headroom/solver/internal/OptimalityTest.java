package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimalityTest {
  @Property(tries = 1000, seed = "1")
  void newtonSolvesAwkwardProblemsColdAndWarm(@ForAll long seed) {
    solvesColdAndWarm(SolverMethod.NEWTON, SeededProblem.awkward(seed, 1e-12), seed);
  }

  @Property(tries = 60, seed = "1")
  void dualSolvesAwkwardProblemsColdAndWarm(@ForAll long seed) {
    solvesColdAndWarm(SolverMethod.DUAL, SeededProblem.awkward(seed, 1e-4), seed);
  }

  @ParameterizedTest
  @EnumSource
  void recoversFromPricesInTheWrongUnit(SolverMethod method) {
    SeededProblem problem = SeededProblem.ordinary(12, 80, 1);
    for (double price : new double[] {1e-30, 1e30}) {
      Values stale = Values.tabulate(12, link -> price);
      problem.assertOptimal(
          method.with(Map.of()).solve(problem.network(), problem.capacities(), stale));
    }
  }

  @ParameterizedTest
  @EnumSource
  void staysAtTheOptimum(SolverMethod method) {
    SeededProblem problem = SeededProblem.ordinary(12, 80, 1);
    Allocation first = method.solve(problem.network(), problem.capacities()).allocation();
    Solution again =
        method.with(Map.of()).solve(problem.network(), problem.capacities(), first.prices());
    assertThat(again.iterations()).isZero();
    assertThat(again.allocation().prices()).isEqualTo(first.prices());
    assertThat(again.allocation().rates()).isEqualTo(first.rates());
  }

  /** Maximum rates at or just above the last rates put most flows on a kink of their demand. */
  @Property(tries = 100, seed = "1")
  void newtonFollowsMaximumRatesThatChangeEachRound(@ForAll long seed) {
    SeededProblem plain = SeededProblem.ordinary(24, 200, seed);
    Solver solver = SolverMethod.NEWTON.with(Map.of());
    Solution last = solver.solve(plain.network(), plain.capacities(), plain.free());
    for (double growth : new double[] {1.05, 1, 1.001, 0.9, 1.2}) {
      Allocation before = last.allocation();
      SeededProblem now =
          plain
              .moved(0.95, 1.05, seed + Double.hashCode(growth))
              .with(
                  (flow, old) ->
                      new Utility(old.weight(), 1, 0, growth * before.rates().get(flow)));
      last = solver.solve(now.network(), now.capacities(), before.prices());
      now.assertOptimal(last);
      assertThat(last.iterations()).isLessThan(60);
    }
  }

  /** A controller limits its flows anew in each round, and the routes stay. */
  @ParameterizedTest
  @EnumSource
  void whatASolverKeepsBetweenSolvesChangesNoResult(SolverMethod method) {
    SeededProblem plain = SeededProblem.ordinary(40, 120, 1);
    Network network = plain.network();
    Network limited = network.limitedTo(Values.tabulate(120, flow -> 1 + flow % 4));
    Solver solver = method.with(Map.of());
    for (Network now :
        List.of(
            network,
            limited,
            network.limitedTo(Values.tabulate(120, flow -> 1 + flow % 7)),
            plain.withBounds(1).network(),
            SeededProblem.ordinary(40, 121, 1).network(),
            network)) {
      Solution solution = solver.solve(now, plain.capacities(), plain.free());
      new SeededProblem(now, plain.capacities()).assertOptimal(solution);
      assertThat(solution).isEqualTo(method.solve(now, plain.capacities()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void stopsWhenInterrupted(SolverMethod method) {
    for (double alpha : new double[] {1, 40, Utility.MAX_MIN}) {
      SeededProblem problem = SeededProblem.ordinary(12, 80, 1).withAlpha(alpha);
      Thread.currentThread().interrupt();
      Throwable thrown = catchThrowable(() -> problem.rates(method));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown).isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void flowsOnOneRouteAreSolvedAsOneAndSplitByWeight() {
    SeededProblem crowded = SeededProblem.ordinary(5, 400, 1);
    assertThat(new RouteAggregation(crowded.network()).merged.flowCount()).isLessThan(32);
    solvesColdAndWarm(SolverMethod.NEWTON, crowded, 1);
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    SeededProblem large = SeededProblem.ordinary(300, 90_000, 1);
    List<Solution> solutions = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      solutions.add(
          pool.submit(() -> SolverMethod.NEWTON.solve(large.network(), large.capacities())).join());
      pool.shutdown();
    }
    large.assertOptimal(solutions.get(0));
    assertThat(solutions.get(1)).isEqualTo(solutions.get(0));
  }

  private static void solvesColdAndWarm(SolverMethod method, SeededProblem problem, long seed) {
    Solver solver = method.with(Map.of());
    Solution cold = solver.solve(problem.network(), problem.capacities(), problem.free());
    problem.assertOptimal(cold);
    SeededProblem later = problem.moved(1, 2, seed);
    later.assertOptimal(
        solver.solve(later.network(), later.capacities(), cold.allocation().prices()));
  }
}
