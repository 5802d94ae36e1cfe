package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.headroom.controller.host.ClusterUnavailableException;
import org.jspecify.annotations.Nullable;

/** Paces new tries while members come and go. Its time runs from the first failure. */
public final class RetryBackoff {
  private static final long PAUSE_MILLIS = 100;

  private final Duration limit;
  private @Nullable Instant end;

  public RetryBackoff(Duration limit) {
    this.limit = limit;
  }

  /** Makes a call again for as long as it ends in an {@link AttemptAbortedException}. */
  public <T> T retry(Supplier<T> call) {
    while (true) {
      try {
        return call.get();
      } catch (AttemptAbortedException e) {
        pause(String.valueOf(e.getMessage()));
      }
    }
  }

  /**
   * Waits a moment before the next try.
   *
   * @throws ClusterUnavailableException if the time is up
   */
  void pause(String trouble) {
    Instant now = Instant.now();
    end = end == null ? now.plus(limit) : end;
    if (now.isAfter(end)) {
      throw new ClusterUnavailableException(
          "the cluster did not settle in %s s: %s; see the members' output"
              .formatted(limit.toSeconds(), trouble),
          null);
    }
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterUnavailableException("interrupted while waiting for the members", e);
    }
  }
}
