package org.headroom.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SampleSummaryTest {
  /** Student's t at 0.975 with 4 degrees of freedom is 2.776445. */
  @Test
  void theIntervalIsStudents() {
    SampleSummary summary = SampleSummary.of(1, 2, 3, 4, 5);
    assertThat(summary.sd()).isCloseTo(Math.sqrt(2.5), within(1e-9));
    assertThat(summary.margin()).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-5));
    assertThat(summary.excludesZero()).isTrue();
    assertThat(SampleSummary.of(7).sd()).isZero();
    assertThat(SampleSummary.of(7).excludesZero()).isFalse();
    assertThat(SampleSummary.of(0, 0).excludesZero()).isFalse();
  }

  @Test
  void runsWithoutANumberAreLeftOut() {
    assertThat(SampleSummary.of(1, Double.NaN, 3)).isEqualTo(SampleSummary.of(1, 3));
    assertThat(SampleSummary.of(Double.NaN).mean()).isNaN();
  }
}
