package org.headroom.client.pacing;

import java.util.function.LongSupplier;

/**
 * A token bucket that may go into debt: a turn comes while the balance is above the overdraft
 * limit, and may spend any amount. The next turn waits until that is earned again.
 */
public final class TokenBucket {
  /** How much time a sender that was held up may make up for. */
  private static final double BURST_SECONDS = 0.02;

  private final LongSupplier nanoClock;
  private double rate;
  private double depthSeconds = BURST_SECONDS;
  private double overdraftSeconds;
  private double balance;
  private long updated;

  public TokenBucket(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    updated = now();
  }

  public long now() {
    return nanoClock.getAsLong();
  }

  /** Tokens a second. */
  public double rate() {
    return rate;
  }

  public void setRate(double tokensPerSecond) {
    earn();
    rate = tokensPerSecond;
  }

  /** How many seconds' worth of tokens may be saved up, and how many may be owed. */
  public void setLimits(double depth, double overdraft) {
    depthSeconds = depth;
    overdraftSeconds = overdraft;
  }

  public double balance() {
    earn();
    return balance;
  }

  public void spend(double tokens) {
    earn();
    balance -= tokens;
  }

  /** 0 if a turn is due, and {@link Long#MAX_VALUE} while the rate is 0. */
  public long nanosToNextTurn() {
    return rate == 0
        ? Long.MAX_VALUE
        : Math.max(0, (long) Math.ceil(-1e9 * (balance() / rate + overdraftSeconds)));
  }

  private void earn() {
    long now = now();
    balance = Math.min(balance + rate * (now - updated) / 1e9, rate * depthSeconds);
    updated = now;
  }
}
