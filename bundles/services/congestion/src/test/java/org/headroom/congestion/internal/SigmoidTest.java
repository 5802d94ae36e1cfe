package org.headroom.congestion.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.CongestionCurve;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Context;
import org.headroom.testkit.CongestionContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigmoidTest extends CongestionContract {
  @Override
  protected CongestionModel.Factory factory() {
    return new SigmoidFactory();
  }

  @Test
  void isThePapersCurveByDefault() {
    assertThat(curve(Map.of()).probability(0.95)).isCloseTo(0.5, within(1e-12));
    assertThat(curve(Map.of()).probability(1)).isCloseTo(0.9933071490757153, within(1e-12));
  }

  @Test
  void canBeCentredOnTheCapacityItself() {
    CongestionCurve shaper = curve(Map.of("midpoint", "1", "steepness", "20"));
    assertThat(shaper.probability(1)).isCloseTo(0.5, within(1e-12));
    assertThat(shaper.probability(0.9)).isCloseTo(0.11920292202211755, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"midpoint,0", "midpoint,4", "steepness,-1", "steepness,NaN", "slope,3"})
  void namesABadSetting(String name, String value) {
    assertThatThrownBy(() -> curve(Map.of(name, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }

  private CongestionCurve curve(Map<String, String> settings) {
    return CongestionCurve.of(factory().create(Context.of(settings))::logOdds);
  }
}
