package org.headroom.proxy.internal.quota;

import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Jumps from one timer to the next. */
final class TestClock implements LoopClock {
  private record Timer(double time, long order, Runnable task) {}

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparingDouble(Timer::time).thenComparingLong(Timer::order));
  private double now;
  private long scheduled;

  @Override
  public double seconds() {
    return now;
  }

  @Override
  public Instant instant() {
    return Instant.parse("2030-01-01T00:00:00.400Z").plusNanos(nanos());
  }

  @Override
  public void after(double seconds, Runnable task) {
    timers.add(new Timer(now + seconds, scheduled++, task));
  }

  void runUntil(double time) {
    while (!timers.isEmpty() && timers.element().time() <= time) {
      Timer next = timers.remove();
      now = next.time();
      next.task().run();
    }
    now = time;
  }
}
