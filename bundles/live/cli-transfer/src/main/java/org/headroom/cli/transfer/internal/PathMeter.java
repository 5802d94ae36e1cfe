package org.headroom.cli.transfer.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.headroom.client.Meter;
import org.headroom.client.metering.ByteMeter;
import org.headroom.client.metering.QueueDetector;
import org.headroom.client.metering.RecentMinimum;

/**
 * Derives goodput and the congestion bit from the receiver's acknowledgements.
 *
 * <p>A write's queueing delay is its time to the acknowledgement, less the least such time in the
 * last minutes. It includes the socket's own buffer, so loss that slows TCP down shows here too.
 */
final class PathMeter implements Meter {
  private static final long STALL_NANOS = 200_000_000;
  private static final long BASE_NANOS = 300_000_000_000L;

  private record Write(long end, long time) {}

  private final LongSupplier clock;
  private final long threshold;
  private final Deque<Write> outstanding = new ArrayDeque<>();
  private final QueueDetector queue;
  private final RecentMinimum baseDelay = new RecentMinimum(BASE_NANOS);
  private final ByteMeter round;
  private long written;
  private long acknowledged;
  private double grant;

  /** The threshold is the queueing delay that counts as congestion, in nanoseconds. */
  PathMeter(LongSupplier nanoClock, long threshold) {
    this.clock = nanoClock;
    this.threshold = threshold;
    round = new ByteMeter(nanoClock);
    queue = new QueueDetector(threshold / 1e9);
  }

  /** Takes the round trip of the handshake, which met no queue of this flow's making. */
  synchronized void handshake(long delay) {
    baseDelay.add(clock.getAsLong(), delay);
  }

  synchronized void wrote(int bytes) {
    written += bytes;
    round.sent(bytes);
    outstanding.add(new Write(written, clock.getAsLong()));
  }

  synchronized void acknowledge(long total) {
    long now = clock.getAsLong();
    round.delivered(total - acknowledged);
    acknowledged = total;
    while (!outstanding.isEmpty() && outstanding.element().end() <= total) {
      long delay = now - outstanding.remove().time();
      baseDelay.add(now, delay);
      queue.add(now, (delay - baseDelay.get()) / 1e9);
    }
  }

  synchronized long acknowledged() {
    return acknowledged;
  }

  /**
   * Whether more is under way than the path holds plus a short queue; more would only add delay.
   */
  synchronized boolean isBackedUp(double bitsPerSecond) {
    double seconds = (baseDelay.get() + 4.0 * threshold) / 1e9;
    return outstanding.size() > 2 && 8.0 * (written - acknowledged) > bitsPerSecond * seconds;
  }

  /** The sender had bytes that the path would not take. */
  synchronized void blocked(long nanos) {
    round.blocked(nanos);
  }

  /** The sender waited for bytes to send. */
  synchronized void starved(long nanos) {
    round.starved(nanos);
  }

  @Override
  public synchronized void rateChanged(double bitsPerSecond) {
    grant = bitsPerSecond;
  }

  @Override
  public synchronized void begin() {
    round.begin();
  }

  @Override
  public synchronized Reading read() {
    return round.read(grant, isCongested());
  }

  synchronized boolean isCongested() {
    long now = clock.getAsLong();
    // When nothing at all comes back, the oldest write's age is the only delay there is.
    long stalled = outstanding.isEmpty() ? 0 : now - outstanding.element().time() - STALL_NANOS;
    return queue.isStanding(now) || stalled > baseDelay.get() + threshold;
  }
}
