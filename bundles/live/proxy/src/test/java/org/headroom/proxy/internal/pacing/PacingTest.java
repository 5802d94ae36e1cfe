package org.headroom.proxy.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a clock that the test moves. */
class PacingTest {
  private static final long MILLI = 1_000_000;

  private long now;
  private final EmbeddedChannel clock = new EmbeddedChannel();
  private final RequestLimiter limiter = new RequestLimiter(clock.eventLoop(), () -> now, 10);
  private int sent;

  @BeforeEach
  void stopTheClock() {
    clock.freezeTime();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 4, 33, 5000})
  void aGreedyClientIsHeldToItsRateAndReadsAsExactlyThat(double rate) {
    limiter.setRate(rate);
    sendForEver();
    for (int round = 0; round < 10; round++) {
      pass(400);
      limiter.begin();
      pass(600);
      assertThat(limiter.read().bitsPerSecond()).isCloseTo(rate, withinPercentage(0.5));
    }
    assertThat((double) sent).isCloseTo(10 * rate, within(1.01));
  }

  @Test
  void refusedRequestsDidNotGetThrough() {
    limiter.setRate(50);
    sendForEver();
    limiter.begin();
    pass(1000);
    limiter.refused();
    limiter.refused();
    assertThat(limiter.read().bitsPerSecond()).isCloseTo(48, within(0.1));
  }

  @Test
  void anIdleFlowStartsAtOnceButWithNoLongBurst() {
    limiter.setRate(100);
    now += TimeUnit.HOURS.toNanos(1);
    sendForEver();
    assertThat(sent).isEqualTo(3);
  }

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

  private void sendForEver() {
    limiter.enqueue(
        () -> {
          limiter.sent();
          sent++;
          sendForEver();
        });
  }

  private void pass(int millis) {
    for (int ms = 0; ms < millis; ms++) {
      now += MILLI;
      clock.advanceTimeBy(1, TimeUnit.MILLISECONDS);
      clock.runScheduledPendingTasks();
    }
  }
}
