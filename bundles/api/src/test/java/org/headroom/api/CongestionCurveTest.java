package org.headroom.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class CongestionCurveTest {
  private static final CongestionCurve PAPER = CongestionCurve.of(u -> 100 * (u - 0.95));

  @Test
  void aSigmoidIsExactEvenBeyondTheTable() {
    assertThat(PAPER.probability(0.95)).isCloseTo(0.5, within(1e-12));
    assertThat(PAPER.probability(1)).isCloseTo(0.9933071490757153, within(1e-12));
    assertThat(PAPER.logOdds(40)).isCloseTo(3905, within(1e-6));
    assertThat(PAPER.utilisationAt(0.1)).isCloseTo(0.95 - Math.log(9) / 100, within(1e-12));
  }

  @Property(seed = "3", tries = 60)
  void theLoadAtARiskHasThatRisk(
      @ForAll @DoubleRange(min = -3.5, max = 0.3) double logSpread,
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double risk) {
    LogNormal belief = LogNormal.of(new Estimate(1e9, 1e9 * Math.pow(10, logSpread)));
    double load = PAPER.loadAt(belief, risk);
    assertThat(PAPER.risk(belief, load)).isCloseTo(risk, withinPercentage(1e-4));
    assertThat(denseRisk(belief, load)).isCloseTo(risk, withinPercentage(0.2));
  }

  @Test
  void aHardStepGivesTheBeliefsOwnQuantile() {
    CongestionCurve step =
        CongestionCurve.of(u -> u < 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    Histogram belief = Histogram.of(Values.of(50, 150), Values.of(1));
    assertThat(step.loadAt(belief, 0.1)).isCloseTo(60, withinPercentage(0.1));
  }

  @Test
  void aCurveThatFallsOrIsNaNIsRefused() {
    assertThatThrownBy(() -> CongestionCurve.of(u -> 1 - u)).hasMessageContaining("never fall");
    assertThatThrownBy(() -> CongestionCurve.of(u -> Math.log(u / (1 - u))))
        .hasMessageContaining("return a number or an infinity");
    assertThatThrownBy(() -> CongestionCurve.of(u -> Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> CongestionCurve.of(u -> -1)).hasMessageContaining("must pass 1/2");
  }

  private static double denseRisk(LogNormal belief, double load) {
    double sum = 0;
    for (int i = -8000; i <= 8000; i++) {
      double z = i / 1000.0;
      double capacity = Math.exp(belief.mu() + belief.sigma() * z);
      sum += Math.exp(-z * z / 2) / (1 + Math.exp(-100 * (load / capacity - 0.95)));
    }
    return sum / 1000 / Math.sqrt(2 * Math.PI);
  }
}
