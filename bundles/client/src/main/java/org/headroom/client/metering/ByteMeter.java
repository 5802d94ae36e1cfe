package org.headroom.client.metering;

import java.util.function.LongSupplier;
import org.headroom.client.Meter.Reading;

/**
 * Adds up what a paced flow of bytes does in a round. A flow that falls short of its grant is
 * either <i>blocked</i>, with bytes that the path will not take, or <i>starved</i> of bytes to
 * send.
 */
public final class ByteMeter {
  /** A flow that sends this share of its grant has used it, since timers are not exact. */
  private static final double WHOLE_GRANT = 0.97;

  /** The path explains a shortfall if the flow was blocked this many times as long as starved. */
  private static final double MOSTLY = 4;

  private final LongSupplier nanoClock;
  private long beganAt;
  private long sent;
  private long delivered;
  private long largestWrite;
  private long blockedNanos;
  private long starvedNanos;
  private boolean lossy;
  private boolean idle = true;

  public ByteMeter(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
  }

  public void begin() {
    beganAt = nanoClock.getAsLong();
    sent = 0;
    delivered = 0;
    largestWrite = 0;
    blockedNanos = 0;
    starvedNanos = 0;
    lossy = false;
  }

  public void sent(long bytes) {
    sent += bytes;
    largestWrite = Math.max(largestWrite, bytes);
  }

  public void delivered(long bytes) {
    delivered += bytes;
  }

  public void blocked(long nanos) {
    blockedNanos += nanos;
  }

  /** The path has dropped some of its packets. */
  public void lost() {
    lossy = true;
  }

  public void starved(long nanos) {
    starvedNanos += nanos;
  }

  public boolean wasBlocked() {
    return blockedNanos > 0;
  }

  /** Takes the rate that the flow was paced to, in bits a second. */
  public Reading read(double grant, boolean congested) {
    boolean wasIdle = idle;
    idle = sent == 0 && delivered == 0 && blockedNanos == 0;
    if (wasIdle && !idle) {
      // The mean over the round in which a transfer starts would pass for a slow flow's rate.
      return Reading.NONE;
    }
    double rateOfAByte = 8e9 / Math.max(1, nanoClock.getAsLong() - beganAt);
    double in = sent * rateOfAByte;
    double out = delivered * rateOfAByte;
    if (!congested && blockedNanos == 0 && Math.abs(sent - delivered) <= sent / 2) {
      // Nothing holds the flow up, so only timers and the round's edges make the rates differ.
      double off = Math.max(largestWrite * rateOfAByte, lossy ? 0 : (1 - WHOLE_GRANT) * grant);
      in = Math.abs(in - grant) <= off ? grant : in;
      out = in;
    }
    boolean backlogged =
        (!idle && in >= WHOLE_GRANT * grant) || blockedNanos > MOSTLY * starvedNanos;
    // A policer builds no queue. A stray loss that costs the flow nothing is no signal.
    boolean policed = lossy && backlogged && out < WHOLE_GRANT * grant;
    return new Reading(out, congested || policed).withSent(in).withBacklogged(backlogged);
  }
}
