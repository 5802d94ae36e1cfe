package org.headroom.cli.transfer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.headroom.client.Meter.Reading;
import org.junit.jupiter.api.Test;

class PathMeterTest {
  private static final long MILLI = 1_000_000;

  private final AtomicLong clock = new AtomicLong();
  private final PathMeter meter = new PathMeter(clock::get, 10 * MILLI);
  private long total;

  @Test
  void aLongPathIsNotCongested() {
    assertThat(after(40, write -> 40)).isEqualTo(Reading.NONE);
    Reading reading = after(40, write -> 40);
    assertThat(reading.congested()).isFalse();
    assertThat(reading.bitsPerSecond()).isCloseTo(200_000, withinPercentage(0.01));
  }

  @Test
  void burstsAreNotCongestion() {
    after(5, write -> write % 3 == 0 ? 5 : 40);
    assertThat(meter.isCongested()).isFalse();
  }

  @Test
  void aStandingQueueIsCongestionUntilItDrains() {
    after(5, write -> 5);
    assertThat(after(5, write -> 5 + write).congested()).isTrue();
    assertThat(after(5, write -> 5).congested()).isFalse();
  }

  @Test
  void aPathThatFallsSilentIsCongested() {
    after(5, write -> 5);
    meter.wrote(1000);
    clock.addAndGet(500 * MILLI);
    assertThat(meter.read().congested()).isTrue();
  }

  /** Thirty writes of 1,000 bytes, each acknowledged after its own delay. */
  private Reading after(int handshakeMillis, IntUnaryOperator delayMillis) {
    meter.handshake(handshakeMillis * MILLI);
    meter.begin();
    for (int write = 0; write < 30; write++) {
      meter.wrote(1000);
      clock.addAndGet(delayMillis.applyAsInt(write) * MILLI);
      total += 1000;
      meter.acknowledge(total);
    }
    return meter.read();
  }
}
