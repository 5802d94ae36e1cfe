package org.headroom.proxy.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.headroom.client.Meter.Reading;
import org.headroom.client.metering.QueueDetector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a clock that the test moves. */
class PacingTest {
  private static final long MILLI = 1_000_000;

  private long now;
  private final EmbeddedChannel clock = new EmbeddedChannel();
  private final RequestJitter jitter = new RequestJitter(new SplittableRandom(1));
  private final RequestLimiter limiter = newLimiter();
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

  @ParameterizedTest
  @CsvSource({"1, 49.67", "4, 47.34", "25, 28.35"})
  void refusedRequestsDidNotGetThroughLessAnAllowanceForChance(int refusals, double reported) {
    limiter.setRate(50);
    sendForEver();
    limiter.begin();
    pass(1000);
    IntStream.range(0, refusals).forEach(request -> limiter.refused(50));
    assertReads(reported, true);
  }

  @ParameterizedTest
  @CsvSource({"30, 30, false", "49.5, 49.17, true", "70, 69.67, true"})
  void aRefusalFromBeforeACutIsNoSignal(double next, double reported, boolean congested) {
    limiter.setRate(50);
    sendForEver();
    limiter.refused(50);
    limiter.setRate(next);
    limiter.begin();
    pass(1000);
    limiter.refused(50);
    assertReads(reported, congested);
  }

  @Test
  void aPausedFlowSignalsOnceWithTheRateThatWasRefused() {
    limiter.setRate(50);
    sendForEver();
    limiter.begin();
    pass(100);
    limiter.refused(50);
    limiter.pause(Duration.ofSeconds(2));
    pass(900);
    assertReads(50, true);
    limiter.begin();
    pass(1000);
    assertReads(0, false);
  }

  @Test
  void aPausedFlowThatWantedLittleDoesNotReportItsWholeGrant() {
    limiter.setRate(50);
    limiter.begin();
    for (int request = 0; request < 5; request++) {
      limiter.enqueue(limiter::sent);
      pass(200);
    }
    assertReads(5, false);
    limiter.begin();
    limiter.refused(limiter.sent());
    limiter.pause(Duration.ofSeconds(1));
    pass(1000);
    assertReads(5, true);
  }

  @Test
  void aFlowThatIsAloneIsEvenlySpaced() {
    List<Long> times = new ArrayList<>();
    limiter.setRate(10);
    sendForEver(limiter, () -> times.add(now / MILLI));
    pass(5000);
    assertThat(IntStream.range(1, times.size()).mapToObj(i -> times.get(i) - times.get(i - 1)))
        .hasSizeGreaterThan(45)
        .allMatch(gap -> Math.abs(gap - 100) <= 1);
  }

  @Test
  void flowsOfOneTargetShareItsRefusalsAndKeepTheirRates() {
    Quota quota = new Quota(120);
    double[] rates = {15, 30, 90};
    int[] requests = new int[rates.length];
    int[] refusals = new int[rates.length];
    for (int i = 0; i < rates.length; i++) {
      int flow = i;
      RequestLimiter own = newLimiter();
      own.setRate(rates[flow]);
      sendForEver(
          own,
          () -> {
            requests[flow]++;
            refusals[flow] += quota.accepts() ? 0 : 1;
          });
    }
    pass(100_000);
    for (int flow = 0; flow < rates.length; flow++) {
      assertThat((double) requests[flow]).isCloseTo(100 * rates[flow], within(2.0));
      assertThat((double) refusals[flow] / requests[flow]).isCloseTo(15.0 / 135, within(0.07));
    }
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

  private void assertReads(double rate, boolean congested) {
    Reading reading = limiter.read();
    assertThat(reading.bitsPerSecond()).isCloseTo(rate, within(0.1));
    assertThat(reading.congested()).isEqualTo(congested);
  }

  private RequestLimiter newLimiter() {
    return new RequestLimiter(clock.eventLoop(), () -> now, jitter, 10);
  }

  private void sendForEver() {
    sendForEver(limiter, () -> sent++);
  }

  private static void sendForEver(RequestLimiter through, Runnable request) {
    through.enqueue(
        () -> {
          through.sent();
          request.run();
          sendForEver(through, request);
        });
  }

  private void pass(int millis) {
    for (int ms = 0; ms < millis; ms++) {
      now += MILLI;
      clock.advanceTimeBy(1, TimeUnit.MILLISECONDS);
      clock.runScheduledPendingTasks();
    }
  }

  /** A leaky bucket with room for ten requests, as nginx keeps one. */
  private final class Quota {
    private final double rate;
    private double level;
    private long updated;

    Quota(double rate) {
      this.rate = rate;
    }

    boolean accepts() {
      level = Math.max(0, level - rate * (now - updated) / 1e9);
      updated = now;
      boolean room = level <= 10;
      level += room ? 1 : 0;
      return room;
    }
  }
}
