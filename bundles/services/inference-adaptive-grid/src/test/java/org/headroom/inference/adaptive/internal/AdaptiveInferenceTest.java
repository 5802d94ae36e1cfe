package org.headroom.inference.adaptive.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.inference.adaptive.internal.QueueRounds.reading;
import static org.headroom.inference.adaptive.internal.QueueRounds.round;
import static org.headroom.inference.adaptive.internal.QueueRounds.signalling;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Facts;
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.testkit.Part;
import org.headroom.testkit.Partition;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveInferenceTest {
  private static final Belief PRIOR = LogNormal.of(new Estimate(100, 34));
  private static final Context DEFAULTS = Context.of(Map.of());

  private final Inference inference = create(PRIOR);

  @Property(tries = 30, seed = "1")
  void oneOverloadedRoundMeasuresACapacity(
      @ForAll @DoubleRange(min = 30, max = 200) double capacity,
      @ForAll @DoubleRange(min = 1.05, max = 30) double overload) {
    Inference fresh = create(PRIOR);
    assertThat(median(fresh, round(overload * capacity, capacity)))
        .isCloseTo(capacity, withinPercentage(0.3));
    assertThat(fresh.diagnosis().orElseThrow().reportsThroughput()).isTrue();
  }

  @Test
  void usesTheConfiguredCurveWhereFlowsReportWhatTheySent() {
    Network network = Samples.network(6, 60, 1);
    Inference other = new AdaptiveFactory().create(DEFAULTS, Samples.priors(network));
    other.learn(Samples.log(network, Samples.capacities(network, 2), 10, 3));
    assertThat(other.diagnosis().orElseThrow().reportsThroughput()).isFalse();
    assertThat(other.curve().orElseThrow()).isSameAs(Samples.CURVE);
  }

  @Test
  void aLinkThatNeverCongestsRisesOnlySoFar() {
    double load = 100;
    for (int round = 0; round < 60; round++) {
      load = 2 * median(inference, round(load, Double.POSITIVE_INFINITY));
    }
    assertThat(load).as("the prior, times 10^9, times the mesh's reach").isBetween(1e11, 1e16);
  }

  @Test
  void oneFlowsFalseSignalsDoNotHoldBackALinkThatWasGuessedTooLow() {
    double load = 100;
    for (int round = 0; round < 9; round++, load *= 1.4) {
      boolean noisy = round % 3 != 0;
      median(
          inference,
          signalling(
              round(load, 3000), flow -> noisy && flow == 0 ? Signal.CONGESTED : Signal.CLEAR));
    }
    assertThat(median(inference, round(load, 3000))).isGreaterThan(load);
    assertThat(inference.diagnosis().orElseThrow().reportsThroughput()).isTrue();
  }

  /** So many silent flows prove the link clear, and it drops out of belief propagation. */
  @Test
  void aFlowThatSignalsAmongManySilentOnesIsDiscounted() {
    Network link = Samples.network(1, 500, 1);
    Values capacity = Values.of(90);
    inference.learn(
        Collections.nCopies(3, round(link, Values.tabulate(500, flow -> 0.2), capacity)));
    Observation free =
        signalling(
            round(link, Values.tabulate(500, flow -> 0.1), capacity),
            flow -> flow == 7 ? Signal.CONGESTED : Signal.CLEAR);
    inference.learn(Collections.nCopies(9, free));
    assertThat(median(inference, free)).isCloseTo(90, withinPercentage(1));
    assertThat(inference.diagnosis().orElseThrow().falseAlarms())
        .containsOnlyKeys(link.flowIds().get(7));
  }

  @Test
  void learnsThatAQueueSignalsLongBeforeItIsFull() {
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 80; round++) {
      double load = random.nextDouble(60, 100);
      Signal signal = load > 80 * random.nextDouble(0.84, 0.94) ? Signal.CONGESTED : Signal.CLEAR;
      median(inference, signalling(round(load, 80), flow -> signal));
    }
    assertThat(inference.curve().orElseThrow().utilisationAt(0.5)).isCloseTo(0.89, within(0.01));
    assertThat(median(inference, round(90, 80))).isCloseTo(80, withinPercentage(1));
  }

  @Test
  void straySignalsOnAnIdleLinkLeaveItsCapacity() {
    inference.learn(Collections.nCopies(5, round(110, 90)));
    for (int round = 1; round <= 200; round++) {
      Signal signal = round % 20 == 0 ? Signal.CONGESTED : Signal.CLEAR;
      Observation idle = signalling(round(0.9, 90), flow -> signal);
      assertThat(median(inference, idle)).isCloseTo(90, withinPercentage(2));
    }
  }

  @Test
  void remembersWhatALinkHeldBeforeAnOutage() {
    inference.learn(Collections.nCopies(40, round(95, 90)));
    assertThat(median(inference, round(90, 0.09))).isCloseTo(0.09, withinPercentage(1));
    inference.learn(Collections.nCopies(14, round(0.095, 0.09)));
    Belief after = inference.learn(List.of(round(0.1, 90))).get(0);
    // So far from its centre, a cell of the mesh spans a factor of 2.3.
    assertThat(after.quantile(0.75)).isBetween(90 / 2.3, 90 * 2.3);
  }

  @Test
  void discountsAFlowThatAlwaysSignals() {
    inference.learn(List.of(round(110, 90)));
    Observation seen =
        signalling(round(85, 90), flow -> flow == 0 ? Signal.CONGESTED : Signal.CLEAR);
    inference.learn(Collections.nCopies(10, seen));
    assertThat(median(inference, seen)).isCloseTo(90, withinPercentage(1));
    assertThat(inference.diagnosis().orElseThrow().falseAlarms()).containsOnlyKeys("flow-0");
  }

  @Test
  void neverDiscountsASignalThatIsCertain() {
    inference.learn(List.of(round(110, 90)));
    Observation calm =
        signalling(round(85, 90), flow -> flow == 0 ? Signal.CONGESTED : Signal.CLEAR);
    Observation refused =
        reading(
            calm.withFacts(flow -> Facts.NONE.withCertain(true)),
            calm.interpretation().links().get(0));
    inference.learn(Collections.nCopies(10, refused));
    assertThat(inference.diagnosis().orElseThrow().falseAlarms()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 40, 5000})
  void oneStatedLimitIsEnough(double limit) {
    LinkReading stated = new LinkReading(3, 0.01, 3, 0.01, limit, false, 0, LinkReading.Queue.NONE);
    assertThat(median(inference, reading(round(3, 90), stated)))
        .isCloseTo(limit, withinPercentage(1));
  }

  @Test
  void anAmbiguousShortfallIsOnlyALowerBound() {
    LinkReading ambiguous =
        new LinkReading(110, 0.0015, 90, 0.0015, 0, true, 0, LinkReading.Queue.NONE);
    Belief belief =
        inference.learn(Collections.nCopies(20, reading(round(110, 90), ambiguous))).get(0);
    assertThat(belief.quantile(0.025)).isCloseTo(90, withinPercentage(1));
    assertThat(belief.quantile(0.975)).isGreaterThan(3 * 90);
  }

  @Test
  void takesUpWhatItKnewAfterASpellUnderAnotherInference() {
    inference.learn(Collections.nCopies(12, round(95, 90)));
    Belief wrongAndSure = new LogNormal(Math.log(9), 1e-3);
    Knowledge left =
        new Knowledge(Samples.CURVE, List.of(PRIOR), List.of(wrongAndSure), List.of(round(8, 90)));
    Inference back = new AdaptiveFactory().create(DEFAULTS.withSaved(inference.save()), left);
    assertThat(median(back, round(9, 90))).isCloseTo(90, withinPercentage(1));
  }

  @Test
  void startsFromAGuessAtTheSteadiness() {
    Map<String, String> settings =
        Map.of("drift", "0.035", "hazard", "0.005", "doubt", "0", "window", "72");
    Inference told =
        new AdaptiveFactory()
            .create(Context.of(settings), Knowledge.initial(Samples.CURVE, List.of(PRIOR)));
    assertThat(told.diagnosis().orElseThrow().drift().get(0)).isGreaterThan(0.035);
    assertThat(inference.diagnosis().orElseThrow().drift().get(0)).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0.2, 0.13, 0.27"})
  void saysHowMuchALinkVaries(double sigma, double least, double most) {
    SplittableRandom random = new SplittableRandom(3);
    double capacity = 100;
    for (int round = 0; round < 250; round++) {
      capacity = round % 5 == 0 ? 100 * Math.exp(sigma * random.nextGaussian()) : capacity;
      inference.learn(List.of(round(1.1 * capacity, capacity)));
    }
    assertThat(inference.diagnosis().orElseThrow().variation().get(0)).isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({"true, 25, 3", "true, 25, 30", "false, 25, 30", "true, 0, 9"})
  void aRestartContinuesExactly(boolean queues, int window, int rounds) {
    Network network = Samples.network(6, 36, 1);
    Values truth = Samples.capacities(network, 2);
    List<Observation> log =
        queues ? QueueRounds.log(network, truth, 45, 3) : Samples.log(network, truth, 45, 3);
    Context context = Context.of(Map.of("window", "" + window));
    Knowledge priors = Samples.priors(network);
    Inference unbroken = new AdaptiveFactory().create(context, priors);
    List<Belief> beliefs = unbroken.learn(log.subList(0, rounds));
    Knowledge left =
        new Knowledge(
            Samples.CURVE, priors.priors(), beliefs, log.subList(Math.max(0, rounds - 25), rounds));
    Inference restarted = new AdaptiveFactory().create(context.withSaved(unbroken.save()), left);
    assertThat(restarted.diagnosis()).isEqualTo(unbroken.diagnosis());
    for (Observation round : log.subList(rounds, log.size())) {
      assertThat(restarted.learn(List.of(round))).isEqualTo(unbroken.learn(List.of(round)));
    }
  }

  @Property(tries = 40, seed = "2")
  void aDamagedStateIsLeftForTheBeliefs(@ForAll @IntRange(max = 100_000) int place) {
    Inference first = create(PRIOR);
    List<Observation> seen = List.of(round(110, 90));
    Knowledge left = new Knowledge(Samples.CURVE, List.of(PRIOR), first.learn(seen), seen);
    byte[] saved = first.save();
    saved[place % saved.length] ^= 0x10;
    assertThat(new AdaptiveFactory().create(DEFAULTS.withSaved(saved), left).learn(seen))
        .isEqualTo(new AdaptiveFactory().create(DEFAULTS, left).learn(seen));
  }

  @Test
  void partsLearnFromThroughputWhatTheWholeLearns() {
    Network network = Samples.network(6, 36, 1);
    List<Observation> log = QueueRounds.log(network, Samples.capacities(network, 2), 20, 3);
    Knowledge priors = Samples.priors(network);
    List<Belief> whole = new AdaptiveFactory().create(DEFAULTS, priors).learn(log);
    Partition.of(network, 3)
        .run(
            part -> {
              List<Belief> own =
                  new AdaptiveFactory()
                      .create(DEFAULTS, part.cut(priors))
                      .learn(log.stream().map(round -> cut(round, part)).toList());
              for (int link = 0; link < own.size(); link++) {
                assertThat(own.get(link).mean())
                    .isCloseTo(part.links(whole).get(link).mean(), withinPercentage(1e-4));
              }
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-3, 1e9, 1e300})
  void staysProperAtAnyLoadFromAnyPrior(double load) {
    for (Belief prior : List.of(PRIOR, new LogNormal(4, 1e-9), new LogNormal(4, 6))) {
      for (double share : new double[] {1e-6, 1, 2}) {
        Belief belief =
            create(prior).learn(Collections.nCopies(100, round(load, share * load))).get(0);
        assertThat(belief.mean()).isPositive().isFinite();
        if (share < 1 && load > 1e-200 && load < 1e200) {
          assertThat(belief.quantile(0.5)).isCloseTo(share * load, withinPercentage(2));
        }
      }
    }
  }

  private static Observation cut(Observation round, Part part) {
    Observation own = part.cut(round);
    return own.withInterpretation(
        new Interpretation(own, true, part.links(round.interpretation().links())));
  }

  private static double median(Inference inference, Observation round) {
    return inference.learn(List.of(round)).get(0).quantile(0.5);
  }

  private static Inference create(Belief prior) {
    return new AdaptiveFactory().create(DEFAULTS, Knowledge.initial(Samples.CURVE, List.of(prior)));
  }
}
