package org.headroom.inference.adaptive.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.inference.adaptive.internal.QueueRounds.round;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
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
  void findsOutThatFlowsReportWhatTheySent() {
    Network network = Samples.network(6, 60, 1);
    Inference other = new AdaptiveFactory().create(DEFAULTS, Samples.priors(network));
    other.learn(Samples.log(network, Samples.capacities(network, 2), 10, 3));
    assertThat(other.diagnosis().orElseThrow().reportsThroughput()).isFalse();
    assertThat(other.curve().orElseThrow()).isSameAs(Samples.CURVE);
  }

  /** A link that never shows a shortfall must not be raised for ever, however few flows it has. */
  @ParameterizedTest
  @CsvSource({"1, 1, 4", "3, 3, 4", "3, 1, 16"})
  void aRunOfSignalsWithoutAShortfallMeansSentRates(int flows, int signalling, int rounds) {
    Network link = Samples.network(1, flows, 1);
    for (int round = 0; round < rounds; round++) {
      double rate = 100 * Math.pow(1.5, round) / flows;
      inference.learn(
          List.of(
              Observation.of(
                  link,
                  Values.tabulate(flows, flow -> rate),
                  flow -> flow < signalling ? Signal.CONGESTED : Signal.CLEAR)));
    }
    assertThat(inference.diagnosis().orElseThrow().reportsThroughput()).isFalse();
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
      Observation free = round(load, 3000);
      inference.learn(
          List.of(
              Observation.of(
                  free.network(),
                  free.rates(),
                  flow -> noisy && flow == 0 ? Signal.CONGESTED : Signal.CLEAR)));
    }
    assertThat(median(inference, round(load, 3000))).isGreaterThan(load);
    assertThat(inference.diagnosis().orElseThrow().reportsThroughput()).isTrue();
  }

  /** So many silent flows prove the link clear, and it drops out of belief propagation. */
  @Test
  void aFlowThatSignalsAmongManySilentOnesIsDiscounted() {
    Network link = Samples.network(1, 500, 1);
    Values grants = Values.tabulate(500, flow -> 0.2);
    Observation overloaded =
        Observation.of(link, Values.tabulate(500, flow -> 0.18), flow -> Signal.CONGESTED);
    inference.learn(Collections.nCopies(3, overloaded.withGranted(grants)));
    Observation free =
        Observation.of(
            link,
            Values.tabulate(500, flow -> 0.1),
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
      Observation plain = round(load, 80);
      inference.learn(
          List.of(
              Observation.of(plain.network(), plain.rates(), flow -> signal)
                  .withGranted(plain.granted())));
    }
    assertThat(inference.curve().orElseThrow().utilisationAt(0.5)).isCloseTo(0.89, within(0.01));
    assertThat(median(inference, round(90, 80))).isCloseTo(80, withinPercentage(1));
  }

  @Test
  void straySignalsOnAnIdleLinkLeaveItsCapacity() {
    inference.learn(Collections.nCopies(5, round(110, 90)));
    Values trickle = Values.of(0.3, 0.3, 0.3);
    for (int round = 1; round <= 200; round++) {
      Signal signal = round % 20 == 0 ? Signal.CONGESTED : Signal.CLEAR;
      Observation idle =
          Observation.of(QueueRounds.uplink(), trickle, flow -> signal)
              .withGranted(Values.of(30, 30, 30));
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
    Observation calm = round(85, 90);
    Observation seen =
        Observation.of(
            calm.network(), calm.rates(), flow -> flow == 0 ? Signal.CONGESTED : Signal.CLEAR);
    inference.learn(Collections.nCopies(10, seen));
    assertThat(median(inference, seen)).isCloseTo(90, withinPercentage(1));
    assertThat(inference.diagnosis().orElseThrow().falseAlarms()).containsOnlyKeys("flow-0");
  }

  /** A stale report of a congested round would otherwise measure the capacity at today's load. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void seesThroughReportsThatComeARoundLate(int lateFlows) {
    SplittableRandom random = new SplittableRandom(4);
    Observation before = round(80, 90);
    Belief belief = PRIOR;
    for (int round = 0; round < 60; round++) {
      Observation now = round(random.nextDouble(60, 110), 90);
      Observation stale = before;
      IntFunction<Observation> source = flow -> flow < lateFlows ? stale : now;
      Values rates = Values.tabulate(3, flow -> source.apply(flow).rates().get(flow));
      belief =
          inference
              .learn(
                  List.of(
                      Observation.of(now.network(), rates, flow -> source.apply(flow).signal(flow))
                          .withGranted(now.granted())))
              .get(0);
      before = now;
    }
    assertThat(belief.quantile(0.1)).isCloseTo(90, withinPercentage(1));
    assertThat(belief.quantile(0.9)).isCloseTo(90, withinPercentage(1));
    assertThat(inference.diagnosis().orElseThrow().falseAlarms()).isEmpty();
  }

  @Test
  void takesTheSettingsThatTheDefaultHadAsGrid() {
    Map<String, String> settings =
        Map.of(
            "drift",
            "0.015",
            "hazard",
            "0.005",
            "jump",
            "0.2",
            "vigilance",
            "2",
            "doubt",
            "0",
            "window",
            "72");
    Inference told =
        new AdaptiveFactory()
            .create(Context.of(settings), Knowledge.initial(Samples.CURVE, List.of(PRIOR)));
    assertThat(told.diagnosis().orElseThrow().drift().get(0)).isGreaterThan(0.015);
    assertThat(inference.diagnosis().orElseThrow().drift().get(0)).isLessThan(0.01);
  }

  @Test
  void doesNotBelieveAFlowThatReportsTenTimesItsGrant() {
    inference.learn(List.of(round(110, 90)));
    Observation lie =
        Observation.of(QueueRounds.uplink(), Values.of(280, 28, 28), flow -> Signal.CLEAR)
            .withGranted(Values.of(28, 28, 28));
    assertThat(median(inference, lie)).isCloseTo(90, withinPercentage(1));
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
                      .learn(log.stream().map(part::cut).toList());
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
      }
    }
  }

  private static double median(Inference inference, Observation round) {
    return inference.learn(List.of(round)).get(0).quantile(0.5);
  }

  private static Inference create(Belief prior) {
    return new AdaptiveFactory().create(DEFAULTS, Knowledge.initial(Samples.CURVE, List.of(prior)));
  }
}
