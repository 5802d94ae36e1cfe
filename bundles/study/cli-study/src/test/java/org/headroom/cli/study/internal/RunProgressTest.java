package org.headroom.cli.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RunProgressTest {
  @Test
  void timeLeftCountsOnlyTheRunsOfThisProcess() {
    StringWriter err = new StringWriter();
    AtomicLong seconds = new AtomicLong();
    try (RunProgress progress =
        new RunProgress(
            new PrintWriter(err),
            "sweep",
            100,
            false,
            () -> TimeUnit.SECONDS.toNanos(seconds.get()))) {
      progress.accept(40);
      seconds.set(1);
      progress.accept(41);
      seconds.set(30);
      progress.accept(50);
      seconds.set(99);
      progress.accept(100);
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "sweep: 40 of 100 runs",
            "sweep: 50 of 100 runs, about 2 min 30 s left",
            "sweep: 60 runs in 99 s");
  }
}
