package org.headroom.client.metering;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.client.Meter.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounds of a second, writes of 1,000 bytes, and a grant of 80,000 bits a second. */
class ByteMeterTest {
  private long now;
  private final ByteMeter meter = new ByteMeter(() -> now);

  @Test
  void theRoundInWhichATransferStartsIsNotReported() {
    Reading idle = new Reading(0, false).withSent(0).withBacklogged(false);
    assertThat(round(0, 0, 0, 1000, false)).isEqualTo(idle);
    assertThat(round(2, 1, 200, 800, true)).isEqualTo(Reading.NONE);
    assertThat(round(5, 5, 1000, 0, true).bitsPerSecond()).isEqualTo(40_000);
    assertThat(round(0, 0, 0, 1000, false)).isEqualTo(idle);
  }

  @ParameterizedTest
  @CsvSource({
    "at its grant but for a write,  9, 8,    0,   0, false, 80000, 80000, true",
    "with little to send,           4, 3,    0, 600, false, 32000, 32000, false",
    "behind a policer,              5, 5,  950,   0, false, 40000, 40000, true",
    "filling a queue,              10, 6,    0,   0, true,  48000, 80000, true",
    "ending in the round,           2, 2,  400, 600, true,  16000, 16000, false",
    "stalled,                       0, 0, 1000,   0, true,      0,     0, true"
  })
  void aFlowTellsWhatItKnows(
      String flow,
      int writes,
      int acknowledged,
      int blocked,
      int starved,
      boolean congested,
      double rate,
      double sent,
      boolean backlogged) {
    round(1, 1, 0, 0, false);
    assertThat(round(writes, acknowledged, blocked, starved, congested))
        .as(flow)
        .isEqualTo(new Reading(rate, congested).withSent(sent).withBacklogged(backlogged));
  }

  @ParameterizedTest
  @CsvSource({"5, 950, 0, true", "10, 100, 0, false", "5, 100, 800, false"})
  void aLossIsASignalOnlyIfItKeepsTheFlowFromItsGrant(
      int writes, int blocked, int starved, boolean signals) {
    round(1, 1, 0, 0, false);
    meter.begin();
    meter.sent(1000L * writes);
    meter.delivered(1000L * writes);
    meter.blocked(blocked);
    meter.starved(starved);
    meter.lost();
    now += 1_000_000_000;
    assertThat(meter.read(80_000, false).congested()).isEqualTo(signals);
    assertThat(round(5, 5, 950, 0, false).congested()).as("the next round").isFalse();
  }

  private Reading round(int writes, int acknowledged, int blocked, int starved, boolean congested) {
    meter.begin();
    for (int write = 0; write < writes; write++) {
      meter.sent(1000);
    }
    meter.delivered(1000L * acknowledged);
    meter.blocked(blocked * 1_000_000L);
    meter.starved(starved * 1_000_000L);
    now += 1_000_000_000;
    return meter.read(80_000, congested);
  }
}
