package org.headroom.proxy.internal.quota;

import io.netty.util.concurrent.EventExecutor;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/**
 * The time, and timers on the event loop. A test brings its own, and so passes a day in a second.
 */
public interface LoopClock {
  /** Since any fixed moment. */
  double seconds();

  Instant instant();

  void after(double seconds, Runnable task);

  default long nanos() {
    return (long) (seconds() * 1e9);
  }

  static LoopClock of(EventExecutor loop) {
    long start = System.nanoTime();
    return new LoopClock() {
      @Override
      public double seconds() {
        return (System.nanoTime() - start) / 1e9;
      }

      @Override
      public Instant instant() {
        return Instant.now();
      }

      @Override
      @SuppressWarnings("FutureReturnValueIgnored") // No timer is cancelled.
      public void after(double seconds, Runnable task) {
        if (seconds == 0) {
          loop.execute(task);
        } else {
          loop.schedule(task, (long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        }
      }
    };
  }
}
