package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.solver.internal.SeededProblem.assertClose;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Allocation;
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

/** Alphas and units at which a price, weight / rate^alpha, does not fit a double. */
class LargeAlphaTest {
  private static final double[] UNITS = {1e-200, 1e-9, 1, 1e9, 1e200};

  @ParameterizedTest
  @EnumSource
  void aLongFlowGetsItsShareAtAnyAlphaInAnyUnit(SolverMethod method) {
    for (double alpha : new double[] {0.1, 1, 16, 17, 40, 1e3, 1e6, 1e15}) {
      double far = 1 / (1 + Math.pow(2, 1 / alpha));
      for (double unit : UNITS) {
        double[] rates = line(alpha, 1).scaled(unit).rates(method);
        assertClose(rates, new double[] {far, 1 - far, 1 - far}, unit, 1e-8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void pricesThatDoNotFitAreSharesOfTheHighest(SolverMethod method) {
    SeededProblem gbps = line(40, 10);
    gbps.assertOptimal(method.solve(gbps.network(), gbps.capacities()));

    SeededProblem bps = gbps.scaled(1e9);
    Allocation found = method.solve(bps.network(), bps.capacities()).allocation();
    assertClose(found.rates().toArray(), new double[] {5e8, 5e8, 9.5e9}, 1, 1e-8);
    assertClose(found.prices().toArray(), new double[] {1, Math.pow(19, -40)}, 1, 1e-6);

    SeededProblem steep = line(1000, 10);
    Values prices = method.solve(steep.network(), steep.capacities()).allocation().prices();
    assertThat(prices.get(1)).as("a full link keeps a price").isPositive();
  }

  @Property(tries = 4, seed = "1")
  void agreesWithCoordinateDescentInAnyUnit(@ForAll long seed) {
    for (double alpha : new double[] {40, 1000}) {
      SeededProblem problem = SeededProblem.ordinary(8, 20, seed).withBounds(seed).withAlpha(alpha);
      double[] expected = ReferenceMethods.alphaFair(problem);
      for (SolverMethod method : SolverMethod.values()) {
        for (double unit : UNITS) {
          assertClose(problem.scaled(unit).rates(method), expected, unit, 1e-6);
        }
      }
    }
  }

  /** A weight has the unit of rate^alpha, so with mixed alphas it changes with the unit too. */
  @Property(tries = 20, seed = "1")
  void mixedAlphasGiveTheSameRatesInAnyUnit(@ForAll long seed) {
    double[] alphas = {1, 2, 40, 50};
    SeededProblem problem =
        SeededProblem.ordinary(8, 20, seed)
            .withBounds(seed)
            .with((flow, u) -> new Utility(u.weight(), alphas[flow % 4], u.min(), u.max()));
    Solution plain = SolverMethod.NEWTON.solve(problem.network(), problem.capacities());
    problem.assertOptimal(plain);
    for (double unit : new double[] {1e-9, 1e9}) {
      SeededProblem converted =
          problem
              .scaled(unit)
              .with(
                  (flow, u) ->
                      new Utility(
                          u.weight() * Math.pow(unit, u.alpha() - 25),
                          u.alpha(),
                          u.min(),
                          u.max()));
      for (SolverMethod method : SolverMethod.values()) {
        assertClose(converted.rates(method), plain.allocation().rates().toArray(), unit, 1e-6);
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void newtonSolvesAwkwardProblems(@ForAll long seed) {
    SeededProblem problem = SeededProblem.awkward(seed, 1e-12);
    for (double alpha : new double[] {17, 300, 1e5}) {
      Values loads =
          problem.network().loads(Values.of(problem.withAlpha(alpha).rates(SolverMethod.NEWTON)));
      for (int link = 0; link < loads.size(); link++) {
        assertThat(loads.get(link) / problem.capacities().get(link)).isLessThan(1 + 2e-9);
      }
    }
  }

  @Test
  void stepsGiveTheSameRatesInAnyUnit() {
    Solver dual = SolverMethod.DUAL.with(Map.of());
    for (double alpha : new double[] {2, 16, 40, Utility.MAX_MIN}) {
      SeededProblem small = SeededProblem.ordinary(12, 80, 1).withBounds(1).withAlpha(alpha);
      SeededProblem large = small.scaled(1e9);
      assertClose(
          dual.advance(large.network(), large.capacities(), large.free(), 25)
              .allocation()
              .rates()
              .toArray(),
          dual.advance(small.network(), small.capacities(), small.free(), 25)
              .allocation()
              .rates()
              .toArray(),
          1e9,
          1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void partsFindTheRatesOfTheWhole(SolverMethod method) {
    for (double alpha : new double[] {400, Utility.MAX_MIN}) {
      SeededProblem problem = SeededProblem.ordinary(9, 20, 1).withBounds(1).withAlpha(alpha);
      SeededProblem bps = problem.scaled(1e9);
      Values whole = Values.of(problem.rates(method));
      Partition.of(bps.network(), 3)
          .run(
              part -> {
                SeededProblem own = new SeededProblem(part.network(), part.links(bps.capacities()));
                assertClose(own.rates(method), part.flows(whole).toArray(), 1e9, 1e-7);
              });
    }
  }

  @ParameterizedTest
  @EnumSource
  void saysSoWhenAWindowIsNotSolved(SolverMethod method) {
    SeededProblem problem = SeededProblem.ordinary(12, 80, 1).withAlpha(40).scaled(1e9);
    Solution solution =
        method
            .with(Map.of("limit", "1"))
            .solve(problem.network(), problem.capacities(), problem.free());
    assertThat(solution.converged()).isFalse();
    assertThat(solution.gap()).isPositive();
  }

  /** One flow over two links, and one on each. The first link has the capacity 1. */
  private static SeededProblem line(double alpha, double second) {
    Utility each = new Utility(1, alpha, 0, Double.POSITIVE_INFINITY);
    NetworkBuilder links = Network.builder().link("a").link("b");
    Network line = links.flow("long", each, 0, 1).flow("x", each, 0).flow("y", each, 1).build();
    return new SeededProblem(line, Values.of(1, second));
  }
}
