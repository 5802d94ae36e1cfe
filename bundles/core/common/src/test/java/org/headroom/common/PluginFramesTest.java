package org.headroom.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PluginFramesTest {
  private static final StackTraceElement JDK =
      new StackTraceElement(null, "java.base", null, "java.util.List", "get", "List.java", 1);

  @Test
  void keepsThePluginsFramesUpToItsCaller() {
    StackTraceElement[] stack = {
      JDK,
      frame("Timid", 9),
      frame("org.headroom.api.Values", 2),
      frame("Timid", 6),
      frame("org.headroom.controller.DecisionStage", 3),
      frame("picocli.CommandLine", 4)
    };
    assertThat(PluginFrames.of(stack)).isEqualTo(", at Timid.m(F.java:9), at Timid.m(F.java:6)");
  }

  @Test
  void saysNothingAboutABuiltInService() {
    StackTraceElement[] stack = {
      frame("org.apache.commons.math3.special.Erf", 1), frame("org.headroom.policy.Risk", 2)
    };
    assertThat(PluginFrames.of(stack)).isEmpty();
  }

  @Test
  void keepsBothEndsOfADeepStack() {
    StackTraceElement[] stack =
        Stream.concat(
                IntStream.rangeClosed(1, 500).mapToObj(line -> frame("org.ejml.Deep", line)),
                Stream.of(frame("Timid", 6)))
            .toArray(StackTraceElement[]::new);
    assertThat(PluginFrames.of(stack))
        .startsWith(", at org.ejml.Deep.m(F.java:1)")
        .contains(", ...")
        .endsWith(", at Timid.m(F.java:6)")
        .hasSizeLessThan(400);
  }

  @Test
  void namesTheFirstCauseAndSurvivesACycle() {
    Exception first = new ArithmeticException("/ by zero");
    first.setStackTrace(new StackTraceElement[] {frame("Timid", 9)});
    Exception error = new IllegalStateException("no plan", first);
    error.setStackTrace(new StackTraceElement[] {frame("Timid", 6)});
    assertThat(PluginFrames.of(error))
        .isEqualTo(
            ", at Timid.m(F.java:6); caused by java.lang.ArithmeticException: / by zero, at Timid.m(F.java:9)");
    first.initCause(error);
    assertThat(PluginFrames.of(error)).startsWith(", at Timid.m(F.java:6)");
  }

  private static StackTraceElement frame(String type, int line) {
    return new StackTraceElement(type, "m", "F.java", line);
  }
}
