package org.headroom.proxy.internal.pacing;

import io.netty.util.concurrent.EventExecutor;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.headroom.client.pacing.TokenBucket;
import org.jspecify.annotations.Nullable;

/** Gives the users of one token bucket their turns, in the order that they asked. */
final class TurnQueue {
  /** At high rates, one wake-up serves several turns. */
  private static final long MIN_SLEEP_NANOS = 500_000;

  private final EventExecutor loop;
  private final TokenBucket bucket;
  private final Set<Runnable> waiting = new LinkedHashSet<>();
  private long heldNanos;
  private long sleptAt;
  private boolean serving;
  private boolean paused;
  private @Nullable Future<?> timer;

  TurnQueue(EventExecutor loop, TokenBucket bucket) {
    this.loop = loop;
    this.bucket = bucket;
  }

  void setRate(double tokensPerSecond) {
    bucket.setRate(tokensPerSecond);
    cancelTimer();
    serve();
  }

  /**
   * Runs the task in its turn, which may be now. A task that is waiting already keeps its place.
   */
  void await(Runnable turn) {
    waiting.add(turn);
    serve();
  }

  void setPaused(boolean held) {
    paused = held;
    serve();
  }

  void cancel(Runnable turn) {
    waiting.remove(turn);
  }

  int waitingCount() {
    return waiting.size();
  }

  long heldNanos() {
    return heldNanos;
  }

  private void serve() {
    if (serving || paused) {
      return;
    }
    serving = true;
    try {
      while (!waiting.isEmpty() && bucket.nanosToNextTurn() == 0) {
        Runnable turn = waiting.iterator().next();
        waiting.remove(turn);
        turn.run();
      }
    } finally {
      serving = false;
    }
    if (!waiting.isEmpty() && timer == null && bucket.rate() > 0) {
      long sleep = Math.max(MIN_SLEEP_NANOS, bucket.nanosToNextTurn());
      sleptAt = bucket.now();
      timer = loop.schedule(this::wake, sleep, TimeUnit.NANOSECONDS);
    }
  }

  private void wake() {
    cancelTimer();
    serve();
  }

  private void cancelTimer() {
    if (timer != null) {
      heldNanos += bucket.now() - sleptAt;
      timer.cancel(false);
      timer = null;
    }
  }
}
