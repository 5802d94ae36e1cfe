package org.headroom.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

/** Reference values come from Commons Math. */
class BeliefTest {
  @Property(seed = "1", tries = 300)
  void theNormalTailKeepsItsDigits(@ForAll @DoubleRange(min = -37, max = 5) double z) {
    double expected = Erf.erfc(-z / Math.sqrt(2)) / 2;
    assertThat(Normal.cdf(z)).isCloseTo(expected, withinPercentage(1e-6));
    assertThat(Normal.quantile(expected)).isCloseTo(z, within(1e-8));
  }

  @Property(seed = "2", tries = 100)
  void aLogNormalHasTheStatedMoments(
      @ForAll @IntRange(min = -5, max = 11) int magnitude,
      @ForAll @DoubleRange(min = 0.01, max = 5) double spread) {
    double mean = Math.pow(10, magnitude);
    LogNormal belief = LogNormal.of(new Estimate(mean, spread * mean));
    LogNormalDistribution reference = new LogNormalDistribution(null, belief.mu(), belief.sigma());
    assertThat(reference.getNumericalMean()).isCloseTo(mean, withinPercentage(1e-9));
    assertThat(belief.sd()).isCloseTo(spread * mean, withinPercentage(1e-9));
    assertThat(reference.cumulativeProbability(belief.quantile(0.975)))
        .isCloseTo(0.975, within(1e-10));
  }

  @Test
  void oneBinIsAUniformDistribution() {
    Histogram belief = Histogram.of(Values.of(50, 150), Values.of(7));
    assertThat(belief.mean()).isEqualTo(100);
    assertThat(belief.sd()).isCloseTo(100 / Math.sqrt(12), within(1e-12));
    assertThat(belief.quantile(0.25)).isEqualTo(75);
    assertThat(belief.cdf(125)).isEqualTo(0.75);
    double mu = average(Math::log);
    assertThat(belief.toLogNormal().mu()).isCloseTo(mu, within(1e-12));
    double variance = average(b -> Math.pow(Math.log(b) - mu, 2));
    assertThat(belief.toLogNormal().sigma()).isCloseTo(Math.sqrt(variance), within(1e-12));
  }

  @Test
  void quantilesStepOverEmptyBins() {
    Histogram belief = Histogram.of(Values.of(1, 2, 3, 4, 5), Values.of(0, 1, 0, 1));
    assertThat(belief.quantile(0.25)).isEqualTo(2.5);
    assertThat(belief.quantile(0.75)).isEqualTo(4.5);
    assertThat(belief.cdf(3.5)).isEqualTo(0.5);
    assertThat(Histogram.ofCumulative(belief.edges(), belief.cumulative())).isEqualTo(belief);
  }

  @Test
  void nonsenseIsRefused() {
    assertThatThrownBy(() -> new Estimate(Double.NaN, 1)).hasMessageContaining("mean is NaN");
    assertThatThrownBy(() -> new LogNormal(0, Double.NaN)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Histogram.of(Values.of(1, 3, 2), Values.of(1, 1)))
        .hasMessageContaining("bin 1");
    assertThatThrownBy(() -> Histogram.of(Values.of(1, 2, 3), Values.of(2, -1)))
        .hasMessageContaining("bin 1");
  }

  private static double average(UnivariateFunction function) {
    return new GaussIntegratorFactory().legendre(40, 50, 150).integrate(function) / 100;
  }
}
