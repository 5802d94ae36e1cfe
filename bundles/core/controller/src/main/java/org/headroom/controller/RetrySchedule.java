package org.headroom.controller;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.headroom.common.StuckThreads;
import org.jspecify.annotations.Nullable;

/**
 * The services of one slot that have failed, and when each may be tried again. The pause doubles
 * with each failure in a row. Services are known by their {@link ConfiguredService#identity}.
 */
final class RetrySchedule {
  private static final long SHORTEST_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_NANOS = TimeUnit.MINUTES.toNanos(10);

  private record Failure(String problem, boolean late, long pause, long retryAt) {}

  private final Map<String, Failure> failures = new HashMap<>();
  private final LongSupplier nanoTime;
  private final long shortestWhenLate;

  /** A try that misses the deadline holds the network up that long, so the pause is longer. */
  RetrySchedule(LongSupplier nanoTime, @Nullable Duration deadline) {
    this.nanoTime = nanoTime;
    shortestWhenLate = Math.max(SHORTEST_NANOS, deadline == null ? 0 : 2 * deadline.toNanos());
  }

  void add(String service, ServiceFault fault) {
    long now = nanoTime.getAsLong();
    Failure last = failures.get(service);
    long doubled =
        last != null && now - last.retryAt() < LONGEST_NANOS
            ? Math.min(2 * last.pause(), LONGEST_NANOS)
            : 0;
    long pause = Math.max(doubled, fault.isLate() ? shortestWhenLate : SHORTEST_NANOS);
    failures.put(
        service,
        new Failure(String.valueOf(fault.getMessage()), fault.isLate(), pause, now + pause));
  }

  /**
   * Whether a service may be started now. One that was late may be after its pause, once its last
   * call has ended. One that threw or broke its contract would do so again, and is a last resort.
   */
  boolean allows(String service, boolean lastResort) {
    Failure last = failures.get(service);
    return last == null
        || ((last.late() || lastResort)
            && nanoTime.getAsLong() - last.retryAt() >= 0
            && StuckThreads.describe(service).isEmpty());
  }

  /** What the service's last failure was; null if it had none. */
  @Nullable String problem(String service) {
    Failure last = failures.get(service);
    return last == null ? null : last.problem();
  }

  void clear() {
    failures.clear();
  }
}
