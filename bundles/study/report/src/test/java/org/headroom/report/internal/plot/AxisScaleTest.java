package org.headroom.report.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisScaleTest {
  @Property(tries = 200, seed = "1")
  void anAxisHoldsItsRangeWithAFewDistinctTicks(
      @ForAll @IntRange(min = -3, max = 12) int power,
      @ForAll @DoubleRange(min = -5, max = 5) double start,
      @ForAll @DoubleRange(min = 0.1, max = 10) double length) {
    double unit = Math.pow(10, power);
    AxisScale scale = AxisScale.around(start * unit, (start + length) * unit, 5);
    assertThat(scale.low()).isLessThanOrEqualTo((start + 1e-6) * unit);
    assertThat(scale.high()).isGreaterThanOrEqualTo((start + length - 1e-6) * unit);
    assertThat(scale.ticks().stream().map(AxisScale.Tick::value))
        .hasSizeBetween(3, 10)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.30000000000000004, 0.3",
    "1500, 1500",
    "2.5e9, 2.5G",
    "1e6, 1M",
    "-20000, −20k",
    "2e-5, 2.0e−05"
  })
  void labelsAreShort(double value, String label) {
    assertThat(AxisScale.label(value)).isEqualTo(label);
  }
}
