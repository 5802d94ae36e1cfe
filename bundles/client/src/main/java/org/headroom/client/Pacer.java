package org.headroom.client;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.headroom.client.pacing.TokenBucket;

/** Spaces a sender's writes so that they keep to a rate, which another thread may change. */
public final class Pacer {
  private final TokenBucket bits;

  public Pacer(double bitsPerSecond) {
    this(bitsPerSecond, System::nanoTime);
  }

  Pacer(double bitsPerSecond, LongSupplier nanoClock) {
    bits = new TokenBucket(nanoClock);
    setRate(bitsPerSecond);
  }

  public synchronized double rate() {
    return bits.rate();
  }

  /** Takes effect at once, for a writer that is waiting too. Zero holds all writes. */
  public synchronized void setRate(double newBitsPerSecond) {
    if (!(newBitsPerSecond >= 0 && Double.isFinite(newBitsPerSecond))) {
      throw new IllegalArgumentException(
          "the rate is " + newBitsPerSecond + "; give a finite one of 0 or more");
    }
    bits.setRate(newBitsPerSecond);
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
    long wait = bits.nanosToNextTurn();
    if (wait == 0) {
      bits.spend(8.0 * bytes);
    }
    return wait;
  }
}
