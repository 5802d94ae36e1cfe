package org.headroom.inference.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.headroom.api.BadInputException;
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
import org.headroom.inference.feedback.internal.EnumeratedPosterior;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridInferenceTest {
  private static final Belief PRIOR = LogNormal.of(new Estimate(100, 34));
  private static final Network LINK =
      EnumeratedPosterior.network(1, Collections.nCopies(20, new int[] {0}).toArray(int[][]::new));
  private static final EnumeratedPosterior UNIFORM = new EnumeratedPosterior(0.5, 0, 1);

  private final RandomGenerator random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.7, 1.3, 50})
  void followsACapacityThatJumps(double factor) {
    Inference inference = create(Map.of(), PRIOR);
    List<Belief> before = bisect(inference, PRIOR, 90);
    assertThat(settledMedian(before)).isCloseTo(90, withinPercentage(1));
    List<Belief> after = bisect(inference, before.get(before.size() - 1), 90 * factor);
    assertThat(settledMedian(after)).isCloseTo(90 * factor, withinPercentage(1));
  }

  @Test
  void takesOneSignalAsABoundOnTheCapacity() {
    Observation seen =
        Observation.of(LINK, rates(76), flow -> flow % 2 == 0 ? Signal.CONGESTED : Signal.CLEAR);
    Belief belief = create(Map.of(), PRIOR).converge(List.of(seen)).get(0);
    // The prior, cut off where the load is 95% of the capacity.
    assertThat(belief.quantile(0.5))
        .isCloseTo(PRIOR.quantile(PRIOR.cdf(80) / 2), withinPercentage(1.5));
    assertThat(belief.quantile(0.975)).isCloseTo(80, withinPercentage(1.5));
  }

  @Test
  void leavesAnIdleLinkAsItWas() {
    Observation idle = Observation.of(LINK, rates(0), flow -> Signal.CONGESTED);
    assertThat(create(Map.of(), PRIOR).learn(Collections.nCopies(50, idle))).containsExactly(PRIOR);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-3, 1e9, 1e300})
  void staysProperAtAnyLoadFromAnyPrior(double load) {
    for (Belief prior : List.of(PRIOR, new LogNormal(4, 1e-9), new LogNormal(4, 6))) {
      for (Signal signal : List.of(Signal.CLEAR, Signal.CONGESTED)) {
        Observation seen = Observation.of(LINK, rates(load), flow -> signal);
        Belief belief = create(Map.of(), prior).learn(Collections.nCopies(10, seen)).get(0);
        assertThat(belief.mean()).isPositive().isFinite();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"hazard, -1", "jump, 0", "vigilance, 0.5", "drift, 1", "doubt, 2", "window, -1"})
  void namesASettingThatIsOutOfRange(String name, String value) {
    assertThatThrownBy(() -> create(Map.of(name, value), PRIOR))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(name);
  }

  private List<Belief> bisect(Inference inference, Belief start, double capacity) {
    List<Belief> beliefs = new ArrayList<>();
    Belief belief = start;
    for (int round = 0; round < 60; round++) {
      Values rates = rates(Samples.CURVE.loadAt(belief, 0.5));
      belief =
          inference
              .learn(List.of(UNIFORM.observe(LINK, rates, Values.of(capacity), random)))
              .get(0);
      beliefs.add(belief);
    }
    return beliefs;
  }

  /** The middle of the last nine medians: a streak of congestion may rightly cause one dip. */
  private static double settledMedian(List<Belief> beliefs) {
    return beliefs.stream()
        .skip(beliefs.size() - 9L)
        .mapToDouble(belief -> belief.quantile(0.5))
        .sorted()
        .toArray()[4];
  }

  private static Values rates(double load) {
    return Values.tabulate(LINK.flowCount(), flow -> load / LINK.flowCount());
  }

  private static Inference create(Map<String, String> settings, Belief prior) {
    return new GridFactory()
        .create(Context.of(settings), Knowledge.initial(Samples.CURVE, List.of(prior)));
  }
}
