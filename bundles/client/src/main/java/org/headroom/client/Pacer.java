package org.headroom.client;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Spaces a sender's writes so that they keep to a rate, which another thread may change. */
public final class Pacer {
  /** A sender that was held up may catch up on this much time, and no more. */
  private static final double BURST_SECONDS = 0.02;

  private final LongSupplier nanoClock;
  private double bitsPerSecond;
  private double creditBits;
  private long updated;

  public Pacer(double bitsPerSecond) {
    this(bitsPerSecond, System::nanoTime);
  }

  Pacer(double bitsPerSecond, LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    this.updated = nanoClock.getAsLong();
    setRate(bitsPerSecond);
  }

  public synchronized double rate() {
    return bitsPerSecond;
  }

  /** Takes effect at once, for a writer that is waiting too. Zero holds all writes. */
  public synchronized void setRate(double newBitsPerSecond) {
    if (!(newBitsPerSecond >= 0 && Double.isFinite(newBitsPerSecond))) {
      throw new IllegalArgumentException(
          "the rate is " + newBitsPerSecond + "; give a finite one of 0 or more");
    }
    earn();
    bitsPerSecond = newBitsPerSecond;
    notifyAll();
  }

  /** Waits until a write of this many bytes is due. */
  public synchronized void acquire(int bytes) throws InterruptedException {
    for (long wait = tryAcquire(bytes); wait > 0; wait = tryAcquire(bytes)) {
      TimeUnit.NANOSECONDS.timedWait(this, wait);
    }
  }

  /** Takes the bytes and returns 0 if they are due, and else the nanoseconds until they will be. */
  public synchronized long tryAcquire(int bytes) {
    earn();
    if (bitsPerSecond == 0) {
      return Long.MAX_VALUE;
    }
    if (creditBits < 0) {
      return (long) Math.ceil(-creditBits / bitsPerSecond * 1e9);
    }
    // Going into debt lets a write be larger than a burst; the next one waits it off.
    creditBits -= 8.0 * bytes;
    return 0;
  }

  private void earn() {
    long now = nanoClock.getAsLong();
    creditBits =
        Math.min(creditBits + bitsPerSecond * (now - updated) / 1e9, bitsPerSecond * BURST_SECONDS);
    updated = now;
  }
}
