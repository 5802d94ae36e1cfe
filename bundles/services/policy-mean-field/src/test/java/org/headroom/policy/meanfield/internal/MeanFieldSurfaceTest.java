package org.headroom.policy.meanfield.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanFieldSurfaceTest {
  /** The values are from SciPy: the paper's equations, summed over 400,001 capacities. */
  @ParameterizedTest
  @CsvSource({
    "0.25,0.75,0.01,0.805936,82.5399",
    "0.1,0.5,0.05,0.832298,84.7661",
    "0.6,0.9,0.002,0.835761,85.4618"
  })
  void followsThePapersEquations(
      double alpha, double probe, double quiet, double variance, double objective) {
    Map<String, Double> answer = ask(Map.of("alpha", alpha, "pA", probe, "pB", quiet));
    assertThat(answer.get("expectedVariance")).isCloseTo(variance, withinPercentage(0.01));
    assertThat(answer.get("objective")).isCloseTo(objective, withinPercentage(0.01));
  }

  /** The optima are from an independent NumPy model, on a coarser grid. */
  @ParameterizedTest
  @CsvSource({"0.98,0.29,0.775,0.05", "0.99,0.28,0.75,0.015", "0.995,0.26,0.75,0.005"})
  void findsTheKnownOptimum(double gamma, double alpha, double probe, double quiet) {
    Map<String, Double> best = ask(Map.of("gamma", gamma));
    assertThat(best.get("alpha")).isCloseTo(alpha, within(0.021));
    assertThat(best.get("pA")).isCloseTo(probe, within(0.026));
    assertThat(best.get("pB")).isCloseTo(quiet, withinPercentage(51));
  }

  @Test
  void keepsAMixOfClassesUnderANarrowPrior() {
    Map<String, Double> best = ask(Map.of("gamma", 0.98, "variance", 0.27 * 0.27));
    assertThat(best.get("alpha")).isBetween(0.15, 0.375);
    assertThat(best.get("pA")).isGreaterThan(5 * best.get("pB"));
  }

  @Test
  void namesWhatIsMissing() {
    assertThatThrownBy(() -> new MeanFieldSurface().apply(Samples.CURVE, Map.of("mean", 1.0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("variance");
  }

  /** Asks about the setting of the paper's figure, with some changes. */
  private static Map<String, Double> ask(Map<String, Double> changes) {
    Map<String, Double> question =
        new HashMap<>(
            Map.of("mean", 2.7, "variance", 0.85, "hops", 4.0, "neighbours", 20.0, "gamma", 0.99));
    question.putAll(changes);
    return new MeanFieldSurface().apply(Samples.CURVE, question);
  }
}
