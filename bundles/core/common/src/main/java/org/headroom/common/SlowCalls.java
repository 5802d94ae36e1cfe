package org.headroom.common;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Says where a plugin is when one call of it lasts long and no deadline would end it. The call goes
 * on, since it may be slow and not endless. Headroom's own services are never reported.
 */
public final class SlowCalls implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(SlowCalls.class.getName());
  private static final Duration FIRST_WARNING = Duration.ofSeconds(5);

  /** A call is reported again when it has lasted this many times as long. */
  private static final int BACKOFF = 4;

  private static final Map<Thread, Long> STARTS = new ConcurrentHashMap<>();

  private final Thread reporter = TimedCall.daemon("headroom-slow-calls", SlowCalls::report);

  /** Reports until it is closed. A command does this; an application is spared the thread. */
  public SlowCalls() {
    reporter.start();
  }

  /** Runs the work on the caller's thread. */
  public static <T> T watch(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    STARTS.put(thread, System.nanoTime());
    try {
      return work.get();
    } finally {
      STARTS.remove(thread);
    }
  }

  @Override
  public void close() {
    reporter.interrupt();
  }

  private static void report() {
    long threshold = FIRST_WARNING.toSeconds();
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      Optional<String> place =
          STARTS.isEmpty() ? Optional.empty() : placeOfCallOlderThan(threshold);
      if (place.isPresent()) {
        LOG.log(
            Level.WARNING,
            "a plugin has not returned from one call for %s s%s; if that is an endless loop, press Ctrl-C"
                .formatted(threshold, place.get()));
        threshold *= BACKOFF;
      }
    }
  }

  private static Optional<String> placeOfCallOlderThan(long seconds) {
    long now = System.nanoTime();
    return STARTS.entrySet().stream()
        .filter(call -> TimeUnit.NANOSECONDS.toSeconds(now - call.getValue()) >= seconds)
        .map(call -> PluginFrames.of(call.getKey().getStackTrace()))
        .filter(place -> !place.isEmpty())
        .findFirst();
  }
}
