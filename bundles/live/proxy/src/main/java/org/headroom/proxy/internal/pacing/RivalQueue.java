package org.headroom.proxy.internal.pacing;

/**
 * Finds a queue that other traffic keeps on a flow's path, in either direction. Windows that are
 * cut for an empty path would starve the flow behind it.
 *
 * <p>While a flow's own queue stands or drains, the link delivers as much as ever. So a queue is a
 * rival's if it stands while the flow gets much less than it lately did, and less than its grant.
 * Once the rival has gone, the flow may keep the queue up itself. So now and then the windows are
 * cut for as long as that would take to drain.
 */
final class RivalQueue {
  private static final long SPAN_NANOS = 500_000_000;
  private static final double COLLAPSE = 0.6;
  private static final double SHORTFALL = 0.9;
  private static final double PEAK_DECAY = 0.98;

  /** The rival's queue may grow before it is measured again. */
  private static final double MARGIN = 1.25;

  private static final long TEST_EVERY_NANOS = 8_000_000_000L;

  /** A queue that falls to this share has gone; a rival's own sawtooth is much shallower. */
  private static final double DRAINED = 0.25;

  private final double threshold;
  private long beganAt;
  private long testedAt;
  private long bytes;
  private double least = Double.POSITIVE_INFINITY;
  private double most;
  private double peak;
  private double seconds;

  /** The threshold is the least delay that counts as a queue, in seconds. */
  RivalQueue(double threshold, long now) {
    this.threshold = threshold;
    beganAt = now;
  }

  void delivered(long more) {
    bytes += more;
  }

  /** Takes a sample of the queueing delay, and the flow's grant in bytes a second. */
  void add(long now, double delay, double grant) {
    least = Math.min(least, delay);
    most = Math.max(most, delay);
    seconds = delay < DRAINED * seconds ? 0 : seconds;
    testedAt = seconds == 0 || now - testedAt > TEST_EVERY_NANOS ? now : testedAt;
    if (now - beganAt < SPAN_NANOS) {
      return;
    }
    double rate = 1e9 * bytes / (now - beganAt);
    peak = Math.max(rate, PEAK_DECAY * peak);
    boolean starved = rate < COLLAPSE * peak && rate < SHORTFALL * grant;
    seconds = least > threshold && (starved || seconds > 0) ? MARGIN * most : 0;
    beganAt = now;
    bytes = 0;
    least = Double.POSITIVE_INFINITY;
    most = 0;
  }

  /** The delay for which windows must allow; 0 without a rival. */
  double seconds(long now) {
    return isTesting(now) ? 0 : seconds;
  }

  /** Whether the flow's rate has just been held down by its windows, and not by the link. */
  boolean hasJustStarved(long now) {
    return seconds > 0
        && now - beganAt < 2 * SPAN_NANOS
        && (isTesting(now) || now - testedAt < 2 * SPAN_NANOS);
  }

  private boolean isTesting(long now) {
    return now - testedAt > TEST_EVERY_NANOS - (long) (1e9 * Math.min(1, seconds));
  }
}
