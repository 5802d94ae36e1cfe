package org.headroom.inference.feedback.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.inference.grid.internal.GridFactory;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedbackEstimatorTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"0.9, 0", "0.5, 0.02", "0.1, 0", "0, 0"})
  void learnsTheFeedbackWithTheCapacities(double detection, double falseAlarm) {
    Network network = Samples.network(6, 60, 1);
    Values truth = Samples.capacities(network, 2);
    Inference inference = new GridFactory().create(Context.of(Map.of()), Samples.priors(network));
    EnumeratedPosterior feedback = new EnumeratedPosterior(detection, falseAlarm, 1);
    for (Observation sample : Samples.log(network, truth, 120, 3)) {
      inference.learn(List.of(feedback.observe(network, sample.rates(), truth, random)));
    }
    FeedbackRates learnt =
        FeedbackRates.of(FeedbackEstimatorCodec.read(inference.save()).orElseThrow().pooled());
    // A witness among some twenty flows can pass for a higher detection rate.
    assertThat(learnt.detection()).isBetween(detection - 0.02, detection + 0.05);
    assertThat(learnt.falseAlarm()).isCloseTo(falseAlarm, within(0.006));
  }

  @Test
  void learnsWhichFlowsNeverSignal() {
    Network link =
        EnumeratedPosterior.network(
            1, Collections.nCopies(20, new int[] {0}).toArray(int[][]::new));
    Inference inference =
        new GridFactory()
            .create(
                Context.of(Map.of()),
                Knowledge.initial(Samples.CURVE, List.of(LogNormal.of(new Estimate(100, 34)))));
    for (int round = 0; round < 30; round++) {
      inference.learn(
          List.of(
              Observation.of(
                  link,
                  Values.tabulate(20, flow -> 10),
                  flow -> flow < 10 ? Signal.CONGESTED : Signal.CLEAR)));
    }
    FlowDetectionCounts counts =
        FeedbackEstimatorCodec.read(inference.save()).orElseThrow().flowCounts();
    Network later =
        Network.builder()
            .link("link-0")
            .flow("flow-15", Utility.log(1), 0)
            .flow("newcomer", Utility.log(1), 0)
            .flow("flow-3", Utility.log(1), 0)
            .build();
    assertThat(counts.in(later).detection(0, 0.5)).isLessThan(0.1);
    assertThat(counts.in(later).detection(1, 0.5)).isEqualTo(0.5);
    assertThat(counts.in(later).detection(2, 0.5)).isGreaterThan(0.85);
  }

  @Test
  void readsTheFirstSavedFormat() {
    String pooled =
        "4069000000000000"
            + "4049000000000000"
            + "409f400000000000"
            + "4034000000000000"
            + "0000000000000000".repeat(6);
    byte[] bytes =
        HexFormat.of()
            .parseHex("47524401" + pooled + "00000001" + "0000000161" + "41200000" + "40000000");
    FeedbackEstimator estimator = FeedbackEstimatorCodec.read(bytes).orElseThrow();
    assertThat(FeedbackRates.of(estimator.pooled()).detection()).isEqualTo(50.5 / 201);
    assertThat(FeedbackRates.of(estimator.pooled()).falseAlarm()).isEqualTo(20.5 / 2500);
    assertThat(estimator.flowCounts().flowIds()).containsExactly("a");
    assertThat(estimator.flowCounts().detected()[0]).isEqualTo(2);
    assertThat(FeedbackEstimatorCodec.write(estimator)).isEqualTo(bytes);
    for (int length = 0; length < bytes.length; length++) {
      assertThat(FeedbackEstimatorCodec.read(Arrays.copyOf(bytes, length))).isEmpty();
    }
  }

  @Test
  void aProductOutlivesTheRangeOfADouble() {
    ScaledProduct product = new ScaledProduct();
    IntStream.range(0, 500).forEach(i -> product.times(1e-3));
    IntStream.range(0, 751).forEach(i -> product.times(100));
    assertThat(product.get()).isCloseTo(100, within(1e-7));
  }
}
