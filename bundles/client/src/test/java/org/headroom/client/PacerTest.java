package org.headroom.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PacerTest {
  private final AtomicLong clock = new AtomicLong();

  @Property(seed = "1", tries = 50)
  void writesOfAnySizeKeepToTheRate(
      @ForAll @IntRange(min = 100, max = 1_000_000) int bytes,
      @ForAll @IntRange(min = 3, max = 9) int magnitude) {
    double rate = Math.pow(10, magnitude);
    Pacer pacer = new Pacer(rate, clock::get);
    long start = clock.get();
    for (int written = 0; written <= 1000; ) {
      long wait = pacer.tryAcquire(bytes);
      clock.addAndGet(wait);
      written += wait == 0 ? 1 : 0;
    }
    assertThat(1000 * 8.0 * bytes / ((clock.get() - start) / 1e9))
        .isCloseTo(rate, withinPercentage(0.01));
  }

  @Test
  void anIdleHourEarnsOnlyAShortBurst() {
    Pacer pacer = new Pacer(8e6, clock::get);
    clock.addAndGet(3_600_000_000_000L);
    int writes = 0;
    while (pacer.tryAcquire(1000) == 0) {
      writes++;
    }
    assertThat(writes).isEqualTo(21);
  }

  @Test
  void aNewRateShortensTheWaitAndZeroHoldsAllWrites() {
    Pacer pacer = new Pacer(8000, clock::get);
    pacer.tryAcquire(1000);
    assertThat(pacer.tryAcquire(1)).isEqualTo(1_000_000_000L);
    pacer.setRate(32_000);
    assertThat(pacer.tryAcquire(1)).isEqualTo(250_000_000L);
    pacer.setRate(0);
    assertThat(pacer.tryAcquire(1)).isEqualTo(Long.MAX_VALUE);
    assertThatThrownBy(() -> pacer.setRate(Double.NaN)).hasMessageContaining("NaN");
  }
}
