package org.headroom.inference.feedback.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One round's belief propagation against exact enumeration. */
class RoundBeliefPropagationTest {
  private static final EnumeratedPosterior UNIFORM = new EnumeratedPosterior(0.5, 0.01, 0.9);

  @Test
  void isExactOnATreeForEveryPatternOfSignals() {
    Network tree =
        EnumeratedPosterior.network(
            4, new int[] {0}, new int[] {0, 1}, new int[] {1, 2, 3}, new int[] {3});
    double[] risks = {0.1, 0.3, 0.5, 0.2};
    for (int pattern = 0; pattern < 81; pattern++) {
      int digits = pattern;
      Observation seen =
          report(tree, flow -> Signal.values()[digits / (int) Math.pow(3, flow) % 3]);
      assertThat(propagate(UNIFORM, seen, risks))
          .as("pattern %d", pattern)
          .containsExactly(UNIFORM.posterior(seen, risks), within(0.003));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.99, 0.0001", "0.5, 0.0001", "0.5, 0.02", "0.1, 0.0001", "0.001, 0.0001"})
  void isCloseOnNetworksWithLoops(double detection, double falseAlarm) {
    EnumeratedPosterior posterior = new EnumeratedPosterior(detection, falseAlarm, 0.9);
    RandomGenerator random = new SplittableRandom(1);
    List<Double> errors = new ArrayList<>();
    for (int trial = 0; trial < 80; trial++) {
      // Twelve routes of two or three links out of five cannot help but close loops.
      int[][] routes =
          Stream.generate(() -> random.ints(0, 5).distinct().limit(random.nextInt(2, 4)).toArray())
              .limit(12)
              .toArray(int[][]::new);
      double[] risks = random.doubles(5, 0.05, 0.5).toArray();
      Observation seen =
          posterior.draw(
              EnumeratedPosterior.network(5, routes),
              Values.tabulate(12, flow -> 1),
              EnumeratedPosterior.congest(risks, random),
              random);
      double[] expected = posterior.posterior(seen, risks);
      double[] got = propagate(posterior, seen, risks);
      IntStream.range(0, 5).forEach(link -> errors.add(Math.abs(got[link] - expected[link])));
    }
    Collections.sort(errors);
    assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
        .isLessThan(0.025);
    assertThat(errors.get(errors.size() * 95 / 100)).isLessThan(0.12);
  }

  @ParameterizedTest
  @CsvSource({"0.99, 1", "0.5, 2"})
  void sharesTheBlameAmongLinksInSeries(double detection, int everyNth) {
    int[][] routes = Collections.nCopies(20, new int[] {0, 1, 2}).toArray(int[][]::new);
    Observation seen =
        report(
            EnumeratedPosterior.network(3, routes),
            flow -> flow % everyNth == 0 ? Signal.CONGESTED : Signal.CLEAR);
    EnumeratedPosterior posterior = new EnumeratedPosterior(detection, 0.001, 0.9);
    double[] risks = {0.1, 0.15, 0.2};
    assertThat(propagate(posterior, seen, risks))
        .containsExactly(posterior.posterior(seen, risks), within(0.03));
  }

  @Test
  void staysFiniteWhenThousandsOfFlowsAgree() {
    int[][] routes =
        IntStream.range(0, 6000).mapToObj(flow -> new int[] {flow % 2, 2}).toArray(int[][]::new);
    Observation seen =
        report(
            EnumeratedPosterior.network(3, routes),
            flow -> flow % 2 == 0 ? Signal.CONGESTED : Signal.CLEAR);
    assertThat(
            propagate(
                new EnumeratedPosterior(0.99, 1e-6, 0.9), seen, new double[] {0.001, 0.9, 0.9}))
        .containsExactly(new double[] {1, 0, 0}, within(1e-6));
  }

  private static Observation report(Network network, IntFunction<Signal> signal) {
    return Observation.of(network, Values.tabulate(network.flowCount(), flow -> 1), signal);
  }

  private static double[] propagate(
      EnumeratedPosterior posterior, Observation seen, double[] risks) {
    RoundMessages round = new RoundMessages(seen);
    IntStream.range(0, risks.length).forEach(link -> round.setRisk(link, risks[link]));
    double[] evidence =
        new RoundBeliefPropagation(
                round,
                FlowDetectionCounts.blank(seen.network().flowIds()),
                FlowFalseAlarms.blank(0).in(seen.network()))
            .evaluate(posterior.known())
            .evidence()
            .toArray();
    return IntStream.range(0, risks.length)
        .mapToDouble(link -> 1 / (1 + (1 / risks[link] - 1) * (1 / evidence[link] - 1)))
        .toArray();
  }
}
