package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.junit.jupiter.api.Test;

/** The tuned messages against the paper's equations, written out plainly. */
class OrFactorsTest {
  @Property(tries = 60, seed = "1")
  void agreesWithThePlainMessages(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int quarters) {
    double damping = quarters / 4.0;
    RandomGenerator random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, 7).forEach(link -> builder.link("l" + link));
    int[][] routes = new int[6][];
    for (int flow = 0; flow < routes.length; flow++) {
      routes[flow] = random.ints(0, 7).distinct().limit(random.nextInt(2, 6)).toArray();
      builder.flow("f" + flow, Utility.log(1), routes[flow]);
    }
    double[] odds = random.doubles(7, -4, 1).map(Math::exp).toArray();
    OrFactors factors = new OrFactors(builder.build(), IntStream.range(0, routes.length).toArray());
    double[][] messages = new double[routes.length][odds.length];
    Arrays.stream(messages).forEach(row -> Arrays.fill(row, 1));

    for (int pass = 0; pass < 3; pass++) {
      factors.pass(odds, damping);
      messages = plainPass(routes, odds, messages, damping);
    }

    for (int link = 0; link < odds.length; link++) {
      assertThat(factors.clearLikelihood(link))
          .isCloseTo(product(messages, link, -1), withinPercentage(1e-3));
    }
  }

  @Test
  void sharesOutTheBlameEvenWhenNoLinkIsLikely() {
    Network pair = Network.builder().link("a").link("b").flow("f", Utility.log(1), 0, 1).build();
    OrFactors factors = new OrFactors(pair, new int[] {0});
    factors.pass(new double[] {1e-40, 3e-40}, 0);
    assertThat(factors.clearLikelihood(0)).isCloseTo(3e-40, withinPercentage(1e-6));
    assertThat(factors.clearLikelihood(1)).isCloseTo(1e-40, withinPercentage(1e-6));
  }

  private static double[][] plainPass(
      int[][] routes, double[] odds, double[][] old, double damping) {
    double[][] next = Arrays.stream(old).map(double[]::clone).toArray(double[][]::new);
    for (int flow = 0; flow < routes.length; flow++) {
      for (int link : routes[flow]) {
        double othersClear = 1;
        for (int other : routes[flow]) {
          double clear = product(old, other, flow);
          othersClear *= other == link ? 1 : clear / (clear + odds[other]);
        }
        next[flow][link] =
            Math.pow(old[flow][link], damping) * Math.pow(1 - othersClear, 1 - damping);
      }
    }
    return next;
  }

  private static double product(double[][] messages, int link, int exceptFlow) {
    return IntStream.range(0, messages.length)
        .filter(flow -> flow != exceptFlow)
        .mapToDouble(flow -> messages[flow][link])
        .reduce(1, (a, b) -> a * b);
  }
}
