package org.headroom.client.metering;

/**
 * Decides from samples of queueing delay whether a queue stands on a flow's path. A burst delays
 * some packets, and one troubled connection only its own; a standing queue delays nearly all.
 */
public final class QueueDetector {
  private static final long SLOT_NANOS = 100_000_000;
  private static final int SLOTS = 3;
  private static final double DELAYED_SHARE = 0.75;

  private final double threshold;
  private final int[] samples = new int[SLOTS];
  private final int[] delayed = new int[SLOTS];
  private long slot = Long.MIN_VALUE;

  public QueueDetector(double thresholdSeconds) {
    threshold = thresholdSeconds;
  }

  public void add(long now, double delaySeconds) {
    int index = advance(now);
    samples[index]++;
    delayed[index] += delaySeconds > threshold ? 1 : 0;
  }

  /** Judges the last 0.2 to 0.3 s. */
  public boolean isStanding(long now) {
    advance(now);
    int all = 0;
    int late = 0;
    for (int i = 0; i < SLOTS; i++) {
      all += samples[i];
      late += delayed[i];
    }
    return late > 0 && late >= DELAYED_SHARE * all;
  }

  private int advance(long now) {
    long current = Math.floorDiv(now, SLOT_NANOS);
    for (long next = Math.max(slot + 1, current - SLOTS + 1); next <= current; next++) {
      samples[Math.floorMod(next, SLOTS)] = 0;
      delayed[Math.floorMod(next, SLOTS)] = 0;
    }
    slot = current;
    return Math.floorMod(current, SLOTS);
  }
}
