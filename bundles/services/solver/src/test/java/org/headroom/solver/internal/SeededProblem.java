package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/** A seeded network with its capacities. */
record SeededProblem(Network network, Values capacities) {
  /** Log utilities and about four hops, with capacities as in the paper's experiments. */
  static SeededProblem ordinary(int links, int flows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = links(links);
    for (int flow = 0; flow < flows; flow++) {
      int[] route = random.ints(random.nextInt(2, 7), 0, links).distinct().toArray();
      builder.flow("f" + flow, Utility.log(random.nextDouble(0.5, 1.5)), route);
    }
    Network network = builder.build();
    return new SeededProblem(
        network,
        Values.tabulate(
            links,
            link ->
                2.7
                    * Math.max(1, network.crossings().size(link))
                    * Math.exp(random.nextGaussian() / 3)));
  }

  /**
   * Any unit, capacities 30,000 : 1, weights 10,000 : 1, alphas from 0.2 to 10, bounds, idle links,
   * and twins: links with the same flows, whose capacities differ by {@code closest} or more, or
   * not at all.
   */
  static SeededProblem awkward(long seed, double closest) {
    SplittableRandom random = new SplittableRandom(seed);
    int originals = random.nextInt(1, 25);
    int twins = random.nextBoolean() ? 0 : random.nextInt(originals + 1);
    double unit = between(random, 1e-5, 3e6);
    double span = random.nextBoolean() ? 3 : 3e4;
    double[] capacities = new double[originals + twins];
    Arrays.setAll(capacities, link -> unit * between(random, 1, span));
    for (int link = 0; link < twins; link++) {
      capacities[originals + link] =
          capacities[link] * (random.nextBoolean() ? 1 : 1 + between(random, closest, 0.1));
    }
    double[] unpromised = capacities.clone();
    double commonAlpha = random.nextBoolean() ? 1 : between(random, 0.2, 10);
    boolean mixed = random.nextInt(4) == 0;
    NetworkBuilder builder = links(capacities.length);
    for (int flow = random.nextInt(60); flow > 0; flow--) {
      int[] route =
          random
              .ints(random.nextInt(1, 6), 0, originals)
              .distinct()
              .flatMap(
                  link -> link < twins ? IntStream.of(link, originals + link) : IntStream.of(link))
              .toArray();
      double room = IntStream.of(route).mapToDouble(link -> unpromised[link]).min().orElseThrow();
      double min = random.nextInt(5) == 0 ? room * between(random, 0.01, 0.5) : 0;
      double max =
          random.nextInt(3) == 0
              ? min + room * between(random, 0.003, 2)
              : Double.POSITIVE_INFINITY;
      IntStream.of(route).forEach(link -> unpromised[link] -= min);
      double alpha = mixed ? between(random, 0.2, 10) : commonAlpha;
      builder.flow("f" + flow, new Utility(between(random, 1, 1e4), alpha, min, max), route);
    }
    return new SeededProblem(builder.build(), Values.of(capacities));
  }

  /** The same routes and capacities, with each flow's utility changed. */
  SeededProblem with(BiFunction<Integer, Utility, Utility> change) {
    NetworkBuilder builder = links(capacities.size());
    for (int flow = 0; flow < network.flowCount(); flow++) {
      builder.flow("f" + flow, change.apply(flow, network.utility(flow)), route(flow).toArray());
    }
    return new SeededProblem(builder.build(), capacities);
  }

  SeededProblem withAlpha(double alpha) {
    return with((flow, old) -> new Utility(old.weight(), alpha, old.min(), old.max()));
  }

  /** For an {@link #ordinary} problem: a fifth of the flows get a min, and a third a max. */
  SeededProblem withBounds(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return with(
        (flow, old) -> {
          double fair =
              route(flow)
                  .mapToDouble(link -> capacities.get(link) / network.crossings().size(link))
                  .min()
                  .orElseThrow();
          double min = flow % 5 == 0 ? fair * random.nextDouble(0.5, 1) : 0;
          double max = flow % 3 == 0 ? min + fair * random.nextDouble(0.1, 1.5) : old.max();
          return new Utility(old.weight(), old.alpha(), min, max);
        });
  }

  /** With capacities and bounds multiplied by a factor, and the weights as they are. */
  SeededProblem scaled(double factor) {
    SeededProblem bounds =
        with((flow, u) -> new Utility(u.weight(), u.alpha(), factor * u.min(), factor * u.max()));
    return new SeededProblem(
        bounds.network, Values.tabulate(capacities.size(), link -> factor * capacities.get(link)));
  }

  IntStream route(int flow) {
    Incidence routes = network.routes();
    return IntStream.range(routes.start(flow), routes.end(flow)).map(routes::at);
  }

  IntStream flowsOn(int link) {
    Incidence crossings = network.crossings();
    return IntStream.range(crossings.start(link), crossings.end(link)).map(crossings::at);
  }

  /** The rates of a solve that must converge. */
  double[] rates(SolverMethod method) {
    Solution solution = method.solve(network, capacities);
    assertThat(solution.converged()).isTrue();
    return solution.allocation().rates().toArray();
  }

  static void assertClose(double[] actual, double[] expected, double factor, double share) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int flow = 0; flow < actual.length; flow++) {
      assertThat(actual[flow] / factor).isCloseTo(expected[flow], within(share * expected[flow]));
    }
  }

  Values free() {
    return Values.zeros(capacities.size());
  }

  /** The same network with each capacity multiplied by a factor in this range. */
  SeededProblem moved(double low, double high, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new SeededProblem(
        network,
        Values.tabulate(
            capacities.size(), link -> capacities.get(link) * between(random, low, high)));
  }

  /** Checks the Karush-Kuhn-Tucker conditions link by link, with none of the solvers' code. */
  void assertOptimal(Solution solution) {
    assertThat(solution.converged()).isTrue();
    Allocation found = solution.allocation();
    double[] routePrices = new double[network.flowCount()];
    network.routes().gather(found.prices().toArray(), routePrices);
    for (int flow = 0; flow < routePrices.length; flow++) {
      double demand = network.utility(flow).demand(routePrices[flow]);
      assertThat(found.rates().get(flow))
          .isCloseTo(demand, within(1e-12 * demand + Double.MIN_NORMAL));
    }
    Values loads = network.loads(found.rates());
    for (int link = 0; link < loads.size(); link++) {
      assertThat(found.prices().get(link)).isNotNegative().isFinite();
      assertThat(loads.get(link) / capacities.get(link))
          .isBetween(found.prices().get(link) > 0 ? 1 - 2e-9 : 0, 1 + 2e-9);
    }
    assertThat(solution.overload()).isBetween(0.0, 2e-9);
    assertThat(solution.gap()).isBetween(0.0, 2e-9);
  }

  private static NetworkBuilder links(int count) {
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, count).forEach(link -> builder.link("l" + link));
    return builder;
  }

  private static double between(SplittableRandom random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
