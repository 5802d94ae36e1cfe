package org.headroom.proxy.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RivalQueueTest {
  private final RivalQueue rival = new RivalQueue(0.02, 0);
  private long now;

  @Test
  void aQueueThatStarvesTheFlowIsAllowedForUntilItClears() {
    assertThat(second(1000, 0, 1000)).isZero();
    assertThat(second(100, 0.3, 1000)).isBetween(0.3, 0.4);
    assertThat(rival.hasJustStarved(now)).isTrue();
    assertThat(second(1000, 0.2, 1000)).isBetween(0.2, 0.3);
    assertThat(rival.hasJustStarved(now)).isFalse();
    assertThat(second(1000, 0.001, 1000)).isZero();
  }

  @Test
  void theWindowsAreCutNowAndThenToSeeWhetherTheRivalHasGone() {
    second(1000, 0, 1000);
    second(100, 0.32, 1000);
    int cut = 0;
    for (int sample = 0; sample < 100; sample++) {
      now += 100_000_000;
      rival.delivered(100);
      rival.add(now, 0.32, 1000);
      cut += rival.seconds(now) == 0 ? 1 : 0;
    }
    assertThat(cut).isBetween(3, 5);
    assertThat(second(1000, 0.03, 1200)).as("with only what the windows allow left").isZero();
  }

  @Test
  void itsOwnQueueIsNoRival() {
    assertThat(second(1000, 0.4, 70_000)).as("under a grant far too high").isZero();
    assertThat(second(1000, 0.4, 950)).as("as it drains").isZero();
    assertThat(second(300, 0.1, 300)).as("when its grant is cut").isZero();
  }

  private double second(long rate, double delay, double grant) {
    for (int sample = 0; sample < 10; sample++) {
      now += 100_000_000;
      rival.delivered(rate / 10);
      rival.add(now, delay, grant);
    }
    return rival.seconds(now);
  }
}
