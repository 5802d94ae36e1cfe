package org.headroom.api.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextTest {
  enum Step {
    UNIT_FREE,
    PAPER
  }

  @interface Config {
    double gamma() default 0.99;

    int sweeps() default 5;

    Step step() default Step.PAPER;

    boolean damped() default true;
  }

  @Test
  void givenSettingsReplaceDefaults() {
    Config config =
        Context.of(Map.of("gamma", "0.5", "step", "Unit-Free", "damped", "FALSE"))
            .settings(Config.class);
    assertThat(config.gamma()).isEqualTo(0.5);
    assertThat(config.sweeps()).isEqualTo(5);
    assertThat(config.step()).isEqualTo(Step.UNIT_FREE);
    assertThat(config.damped()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "gamma,NaN,a finite number",
    "sweeps,1.5,a whole number",
    "step,big,unit-free",
    "damped,2,true",
    "gama,1,gamma"
  })
  void aBadSettingSaysWhatWouldDo(String key, String value, String cure) {
    assertThatThrownBy(() -> Context.of(Map.of(key, value)).settings(Config.class))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(key, cure);
  }
}
