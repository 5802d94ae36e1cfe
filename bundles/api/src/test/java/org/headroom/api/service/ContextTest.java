package org.headroom.api.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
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

  @Test
  void aRecorderAndASeedOutlastOtherChanges() {
    List<String> seen = new ArrayList<>();
    Context context =
        Context.of(Map.of())
            .withRecorder(
                (name, link, value) -> seen.add(name + " " + link.orElse(-1) + " " + value))
            .withSeed(7)
            .withSaved(new byte[] {1})
            .withCounters((event, times) -> {});
    context.record("λ 📈", -1e100);
    context.record("x".repeat(60), 3, 0.5);
    assertThat(seen).containsExactly("λ 📈 -1 -1.0E100", "x".repeat(60) + " 3 0.5");
    assertThat(context.seed()).isEqualTo(7);
  }

  @Test
  void whatCannotBeShownIsNotRecorded() {
    Context context = Context.of(Map.of());
    for (String name : List.of("", " ", "x".repeat(61), "two\nlines", "\u001b[2J", "half \ud800")) {
      assertThatThrownBy(() -> context.record(name, 1)).hasMessageContaining("1 to 60 printable");
    }
    for (double value : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 2e100}) {
      assertThatThrownBy(() -> context.record("x", value)).hasMessageContaining("'x' is " + value);
      assertThatThrownBy(() -> context.record("x", 0, value)).hasMessageContaining("leave it out");
    }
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
