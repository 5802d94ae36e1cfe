package org.headroom.proxy.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.client.metering.QueueDetector;
import org.junit.jupiter.api.Test;

class PacingTest {
  private static final long MILLI = 1_000_000;

  @Test
  void modestConnectionsLeaveTheRestToTheOthers() {
    assertThat(ByteLimiter.fairShare(100, new double[] {45, 0, 10, 45})).isEqualTo(45);
    assertThat(ByteLimiter.fairShare(100, new double[] {70, 30})).isEqualTo(70);
    assertThat(ByteLimiter.fairShare(100, new double[] {11, 9})).isEqualTo(50);
    assertThat(ByteLimiter.fairShare(100, new double[] {})).isEqualTo(100);
  }

  @Test
  void onlyAQueueThatStandsNowIsCongestion() {
    QueueDetector queue = new QueueDetector(0.01);
    for (int ms = 0; ms < 300; ms++) {
      queue.add(ms * MILLI, ms % 2 == 0 ? 0.2 : 0.001);
    }
    assertThat(queue.isStanding(299 * MILLI)).as("bursts").isFalse();
    for (int ms = 300; ms < 600; ms++) {
      queue.add(ms * MILLI, 0.012);
    }
    assertThat(queue.isStanding(599 * MILLI)).isTrue();
    assertThat(queue.isStanding(900 * MILLI)).as("no samples any more").isFalse();
  }
}
