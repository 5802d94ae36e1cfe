package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.inference.ep.internal.EpTestCases.SINGLE;
import static org.headroom.inference.ep.internal.EpTestCases.follow;
import static org.headroom.inference.ep.internal.EpTestCases.logNormal;
import static org.headroom.inference.ep.internal.EpTestCases.round;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Evidence that the model cannot explain. */
class StabilityTest {
  private final Map<String, Long> counts = new HashMap<>();
  private final Context context =
      Context.of(Map.of()).withCounters((event, times) -> counts.merge(event, times, Long::sum));

  @ParameterizedTest
  @CsvSource({"100,1000,false,25", "100,10,true,5", "100000,10,false,2", "3,10,false,5"})
  void survives500RoundsOfContradictions(
      double steepness, double spread, boolean range, String window) {
    Network network = Samples.network(3, 5, 1);
    CongestionCurve curve = CongestionCurve.of(utilisation -> steepness * (utilisation - 0.95));
    Belief prior =
        range
            ? Histogram.of(Values.of(1, 100 * spread), Values.of(1))
            : logNormal(100, 100 * spread);
    Inference inference =
        new EpFactory()
            .create(
                Context.of(Map.of("window", window)),
                Knowledge.initial(curve, Collections.nCopies(3, prior)));
    RandomGenerator random = new SplittableRandom(1);
    for (int round = 0; round < 500; round++) {
      // Heavy rounds are clear, and light ones congested.
      boolean heavy = round % 2 == 0;
      Values rates =
          Values.tabulate(
              5, flow -> Math.pow(10, random.nextDouble(heavy ? 1 : -2, heavy ? 3 : 1)));
      Observation seen =
          Observation.of(
              network,
              rates,
              flow -> !heavy && random.nextBoolean() ? Signal.CONGESTED : Signal.CLEAR);
      for (Belief belief : inference.learn(List.of(seen))) {
        assertThat(belief.mean()).isBetween(1e-3, 1e6);
        assertThat(belief.sd()).isPositive().isFinite();
      }
    }
  }

  /** The mode b solves log(b / 99.5) / σ² = 100 · rate / b, where σ² = log 1.01. */
  @ParameterizedTest
  @CsvSource({"1e4,2.92e3", "1e9,7.37e7"})
  void followsASurpriseOfManySds(double rate, double mode) {
    Belief belief =
        EpTestCases.ep(logNormal(100, 10))
            .converge(List.of(round(SINGLE, rate, Signal.CLEAR)))
            .get(0);
    assertThat(belief.mean()).isCloseTo(mode, withinPercentage(1));
    assertThat(belief.sd()).isPositive().isFinite();
  }

  @ParameterizedTest
  @CsvSource({"1e300,CLEAR", "1e-300,CONGESTED"})
  void staysFiniteAtAnAbsurdRate(double rate, Signal signal) {
    Belief belief =
        EpTestCases.ep(logNormal(100, 10)).learn(List.of(round(SINGLE, rate, signal))).get(0);
    assertThat(belief.sd()).isPositive().isFinite();
  }

  @Test
  void countsABeliefThatIsHeldBack() {
    // One of two well-known links is far smaller than was thought, and nothing says which.
    Network pair = Network.builder().link("a").link("b").flow("f", Utility.log(1), 0, 1).build();
    Knowledge start = Knowledge.initial(Samples.CURVE, Collections.nCopies(2, logNormal(100, 15)));
    Belief belief =
        new EpFactory()
            .create(context, start)
            .converge(List.of(round(pair, 18, Signal.CONGESTED)))
            .get(0);
    assertThat(belief.toLogNormal().sigma())
        .isCloseTo(4 * start.priors().get(0).toLogNormal().sigma(), withinPercentage(0.1));
    assertThat(counts).containsOnlyKeys("ep.clamped");
  }

  @Test
  void countsSitesThatAreSkipped() {
    Network network = Samples.network(6, 12, 1);
    RandomGenerator random = new SplittableRandom(1);
    List<Observation> noise =
        Samples.log(network, Samples.capacities(network, 2), 100, 3).stream()
            .map(
                seen ->
                    Observation.of(
                        network,
                        seen.rates(),
                        flow -> random.nextInt(4) == 0 ? Signal.CONGESTED : Signal.CLEAR))
            .toList();
    follow(new EpFactory().create(context, Samples.priors(network)), noise);
    assertThat(counts).containsKey("ep.skipped");
  }

  @Test
  void onlyAClearRoundLetsAMeanRiseFarAboveThePrior() {
    Belief prior = new LogNormal(5, 0.25);
    Marginal marginal = new Marginal(prior, prior);
    assertThat(marginal.boundMean(0.3, 9)).isEqualTo(0.3);
    assertThat(marginal.boundMean(2, 9)).isEqualTo(1.5 * 0.25);
    marginal.support(7);
    assertThat(marginal.boundMean(2, 9)).isEqualTo(2);
  }

  @Test
  void aMeanFallsNoFurtherThanItsLoadGivesReasonTo() {
    Belief prior = new LogNormal(5, 0.25);
    Marginal marginal = new Marginal(prior, prior);
    assertThat(marginal.boundMean(-4, 1)).isEqualTo(-4);
    assertThat(marginal.boundMean(-40, 1)).isEqualTo(-7);
  }

  @Test
  void saysWhenItRanOutOfPatience() {
    Context hasty = Context.of(Map.of("patience", "2")).withCounters(counts::put);
    new EpFactory()
        .create(hasty, Samples.priors(SINGLE))
        .converge(List.of(round(SINGLE, 95, Signal.CLEAR)));
    assertThat(counts).containsEntry("ep.unconverged", 1L);
  }
}
