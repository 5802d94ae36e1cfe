package org.headroom.proxy.internal.pacing;

import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Spaces a flow's requests, and counts those that the target accepts. */
public final class RequestLimiter implements Limiter {
  /** How much lost time may be made up in a burst. Quotas punish bursts, so it is little. */
  private static final double BURST_SECONDS = 0.02;

  private final TokenBucket bucket;
  private final RequestJitter jitter;
  private final int queueLimit;
  private double shift;
  private long beganAt;
  private double balanceAtBegin;
  private double accepted;
  private boolean signalled;

  public RequestLimiter(EventExecutor loop, RequestJitter jitter, int queueLimit) {
    this(loop, System::nanoTime, jitter, queueLimit);
  }

  RequestLimiter(EventExecutor loop, LongSupplier nanoClock, RequestJitter jitter, int queueLimit) {
    this.bucket = new TokenBucket(loop, nanoClock, BURST_SECONDS);
    this.jitter = jitter;
    this.queueLimit = queueLimit;
  }

  /**
   * Queues a request, unless the queue is full. In its turn the task must call {@link #sent}.
   *
   * @return whether it was queued
   */
  public boolean enqueue(Runnable send) {
    if (bucket.waitingCount() >= queueLimit) {
      return false;
    }
    bucket.await(send);
    return true;
  }

  public void cancel(Runnable send) {
    bucket.cancel(send);
  }

  public void sent() {
    // Each shift is taken back by the next, so the rate stays exact.
    double next = jitter.nextShift(this, shift);
    double tokens = 1 + next - shift;
    shift = next;
    bucket.spend(tokens);
    accepted += tokens;
  }

  /** The target refused a request or let it time out. */
  public void refused() {
    accepted--;
    signalled = true;
  }

  public void pause(Duration retryAfter) {
    bucket.pause(retryAfter.toNanos());
  }

  /** Whole seconds until the queue has room again. */
  public long secondsUntilRoom() {
    return Math.max(1, (long) Math.ceil(bucket.pausedNanos() / 1e9));
  }

  @Override
  public double minimumRate() {
    return 1.0 / 60;
  }

  @Override
  public void setRate(double requestsPerSecond) {
    bucket.setRate(requestsPerSecond);
  }

  @Override
  public void begin() {
    beganAt = bucket.now();
    balanceAtBegin = Math.min(0, bucket.balance());
    accepted = 0;
  }

  @Override
  public Reading read() {
    // A request counts over the time that it takes to earn its token. Counting whole requests
    // would make a steady 4 a second read as 3.3 in one round and 5 in the next.
    double count = accepted + Math.min(0, bucket.balance()) - balanceAtBegin;
    boolean congested = signalled || bucket.pausedNanos() > 0;
    signalled = false;
    return new Reading(Math.max(0, count) * 1e9 / Math.max(1, bucket.now() - beganAt), congested);
  }
}
