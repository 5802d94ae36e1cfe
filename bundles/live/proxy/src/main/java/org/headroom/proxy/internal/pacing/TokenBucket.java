package org.headroom.proxy.internal.pacing;

import io.netty.util.concurrent.EventExecutor;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A token bucket whose users take turns. A turn comes while the balance is above the overdraft
 * limit, and may spend any amount; the next turn waits until that is earned again.
 */
final class TokenBucket {
  /** At high rates, one wake-up serves several turns. */
  private static final long MIN_SLEEP_NANOS = 500_000;

  private final EventExecutor loop;
  private final LongSupplier nanoClock;
  private final Set<Runnable> waiting = new LinkedHashSet<>();
  private double rate;
  private double depthSeconds;
  private double overdraftSeconds;
  private double balance;
  private long updated;
  private long pausedUntil;
  private boolean serving;
  private @Nullable Future<?> timer;

  TokenBucket(EventExecutor loop, LongSupplier nanoClock, double depthSeconds) {
    this.nanoClock = nanoClock;
    this.loop = loop;
    this.depthSeconds = depthSeconds;
    updated = now();
    pausedUntil = updated;
  }

  long now() {
    return nanoClock.getAsLong();
  }

  /** Tokens a second. */
  double rate() {
    return rate;
  }

  void setRate(double tokensPerSecond) {
    earn();
    rate = tokensPerSecond;
    cancelTimer();
    serve();
  }

  /** How many seconds' worth of tokens may be saved up, and how many may be owed. */
  void setLimits(double depth, double overdraft) {
    depthSeconds = depth;
    overdraftSeconds = overdraft;
  }

  double balance() {
    earn();
    return balance;
  }

  void spend(double tokens) {
    earn();
    balance -= tokens;
  }

  /**
   * Runs the task in its turn, which may be now. A task that is waiting already keeps its place.
   */
  void await(Runnable turn) {
    waiting.add(turn);
    serve();
  }

  void cancel(Runnable turn) {
    waiting.remove(turn);
  }

  int waitingCount() {
    return waiting.size();
  }

  /** Gives no turns for at least this long. */
  void pause(long nanos) {
    pausedUntil = now() + Math.max(nanos, pausedNanos());
  }

  long pausedNanos() {
    return Math.max(0, pausedUntil - now());
  }

  private void serve() {
    if (serving) {
      return;
    }
    serving = true;
    try {
      while (!waiting.isEmpty() && nanosToNextTurn() == 0) {
        Runnable turn = waiting.iterator().next();
        waiting.remove(turn);
        turn.run();
      }
    } finally {
      serving = false;
    }
    if (!waiting.isEmpty() && timer == null && rate > 0) {
      long sleep = Math.max(MIN_SLEEP_NANOS, nanosToNextTurn());
      timer = loop.schedule(this::wake, sleep, TimeUnit.NANOSECONDS);
    }
  }

  private void wake() {
    timer = null;
    serve();
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }

  private long nanosToNextTurn() {
    if (rate == 0) {
      return Long.MAX_VALUE;
    }
    return Math.max(pausedNanos(), (long) (-1e9 * (balance() / rate + overdraftSeconds)));
  }

  private void earn() {
    long now = now();
    balance = Math.min(balance + rate * (now - updated) / 1e9, rate * depthSeconds);
    updated = now;
  }
}
