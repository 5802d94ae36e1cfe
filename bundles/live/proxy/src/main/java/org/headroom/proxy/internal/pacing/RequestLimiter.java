package org.headroom.proxy.internal.pacing;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Set;
import java.util.function.LongSupplier;
import org.headroom.client.pacing.TokenBucket;

/** Spaces a flow's requests, and counts those that the target accepts. */
public final class RequestLimiter implements Limiter, RequestGate {
  private static final Set<Integer> OVERLOAD = Set.of(429, 503, 504);
  private static final double MAX_RETRY_AFTER_SECONDS = 86_400;

  /** A rate up to this factor above the present one counts as the same. */
  private static final double SAME_RATE = 1.02;

  /** How many standard deviations the lower quartile lies below the mean. */
  private static final double QUARTILE = 0.67;

  private final EventExecutor loop;
  private final TokenBucket bucket;
  private final TurnQueue turns;
  private final RequestJitter jitter;
  private final int queueLimit;
  private double shift;
  private long beganAt;
  private double balanceAtBegin;
  private double sent;
  private int refusals;

  /** The lowest rate at which a request was refused since the last reading. */
  private double refusedAt = Double.POSITIVE_INFINITY;

  private boolean pausedSinceRead;
  private boolean pausedAtBegin;

  /** The share of its rate that the flow used, in the last round without a pause. */
  private double usedShare = 1;

  public RequestLimiter(EventExecutor loop, RequestJitter jitter, int queueLimit) {
    this(loop, System::nanoTime, jitter, queueLimit);
  }

  RequestLimiter(EventExecutor loop, LongSupplier nanoClock, RequestJitter jitter, int queueLimit) {
    this.bucket = new TokenBucket(nanoClock);
    turns = new TurnQueue(loop, bucket);
    this.loop = loop;
    this.jitter = jitter;
    this.queueLimit = queueLimit;
  }

  @Override
  public Ticket admit(HttpRequest request, Caller caller) {
    Call call = new Call(caller);
    loop.execute(call::join);
    return call;
  }

  private final class Call implements Ticket, Runnable {
    private final Caller caller;
    private double sentAtRate;
    private boolean closed;

    Call(Caller caller) {
      this.caller = caller;
    }

    void join() {
      if (!closed && !enqueue(this)) {
        caller.turnAway("too many requests are waiting", secondsUntilRoom());
      }
    }

    @Override
    public void run() {
      sentAtRate = sent();
      caller.send();
    }

    @Override
    public void answered(HttpResponse head) {
      if (OVERLOAD.contains(head.status().code())) {
        refused(sentAtRate);
        pause(retryAfter(head, Instant.now()));
      }
    }

    @Override
    public void received(ByteBuf part) {}

    @Override
    public void failed() {
      close();
    }

    @Override
    public void close() {
      closed = true;
      cancel(this);
    }
  }

  /** The pause that a response asks for; zero if it asks for none, or in a way that is unclear. */
  @SuppressWarnings("JavaUtilDate") // It is what Netty's parser returns.
  static Duration retryAfter(HttpResponse response, Instant now) {
    String value = response.headers().get(HttpHeaderNames.RETRY_AFTER, "").strip();
    double seconds = 0;
    if (value.matches("\\d+(\\.\\d+)?")) {
      seconds = Double.parseDouble(value);
    } else {
      Date until = DateFormatter.parseHttpDate(value);
      // The server's own clock is the one that its date refers to.
      Date sent = DateFormatter.parseHttpDate(response.headers().get(HttpHeaderNames.DATE, ""));
      if (until != null) {
        seconds = (until.getTime() - (sent == null ? now.toEpochMilli() : sent.getTime())) / 1e3;
      }
    }
    return Duration.ofMillis(
        (long) (1e3 * Math.max(0, Math.min(MAX_RETRY_AFTER_SECONDS, seconds))));
  }

  /**
   * Queues a request, unless the queue is full. In its turn the task must call {@link #sent}.
   *
   * @return whether it was queued
   */
  public boolean enqueue(Runnable send) {
    if (turns.waitingCount() >= queueLimit) {
      return false;
    }
    turns.await(send);
    return true;
  }

  public void cancel(Runnable send) {
    turns.cancel(send);
  }

  /** Returns the rate in force, to be given to {@link #refused}. */
  public double sent() {
    // Each shift is taken back by the next, so the rate stays exact.
    double next = jitter.nextShift(this, shift);
    double tokens = 1 + next - shift;
    shift = next;
    bucket.spend(tokens);
    sent += tokens;
    return bucket.rate();
  }

  /** The target refused a request that was sent at this rate, or let it time out. */
  public void refused(double sentAtRate) {
    refusedAt = Math.min(refusedAt, sentAtRate);
    if (tellsOfPresentRate(sentAtRate)) {
      refusals++;
    }
  }

  public void pause(Duration retryAfter) {
    turns.pause(retryAfter.toNanos());
    pausedSinceRead |= !retryAfter.isZero();
  }

  /** Whole seconds until the queue has room again. */
  public long secondsUntilRoom() {
    return Math.max(1, (long) Math.ceil(turns.pausedNanos() / 1e9));
  }

  @Override
  public double minimumRate() {
    return 1.0 / 60;
  }

  @Override
  public void setRate(double requestsPerSecond) {
    turns.setRate(requestsPerSecond);
  }

  @Override
  public double heldSeconds() {
    return turns.heldNanos() / 1e9;
  }

  @Override
  public void begin() {
    beganAt = bucket.now();
    balanceAtBegin = Math.min(0, bucket.balance());
    sent = 0;
    refusals = 0;
    pausedAtBegin = turns.pausedNanos() > 0;
  }

  @Override
  public Reading read() {
    // A request counts over the time that it takes to earn its token. Counting whole requests
    // would make a steady 4 a second read as 3.3 in one round and 5 in the next.
    double count = sent + Math.min(0, bucket.balance()) - balanceAtBegin;
    // A few refusals are partly chance, and a quota that is taken for too small is slow to be
    // corrected. So only the lower quartile of this Poisson count is taken as lost.
    count -= refusals - QUARTILE * Math.sqrt(refusals);
    double rate = Math.max(0, count) * 1e9 / Math.max(1, bucket.now() - beganAt);
    boolean congested = tellsOfPresentRate(refusedAt);
    if (congested && pausedSinceRead) {
      // What the flow sent until it was stopped. Its mean over the pause would pass for the quota.
      rate = Math.max(rate, usedShare * bucket.rate());
    } else if (!pausedSinceRead && !pausedAtBegin && bucket.rate() > 0) {
      usedShare = Math.min(1, rate / bucket.rate());
    }
    refusedAt = Double.POSITIVE_INFINITY;
    pausedSinceRead = false;
    return new Reading(rate, congested);
  }

  /** A refusal from before a cut would say that the lower rate is still too much. */
  private boolean tellsOfPresentRate(double sentAtRate) {
    return sentAtRate <= SAME_RATE * bucket.rate();
  }
}
