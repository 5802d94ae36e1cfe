package org.headroom.proxy.internal.pacing;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Shifts the requests of the flows that call one target by a random part of their spacing.
 *
 * <p>Evenly spaced flows fall into step, and a full quota then keeps refusing the same one, which
 * looks like a limit of that flow's own. A flow that is alone stays evenly spaced, since some
 * quotas allow no burst at all.
 */
public final class RequestJitter {
  private final RandomGenerator random;
  private @Nullable RequestLimiter lastSender;

  public RequestJitter(RandomGenerator random) {
    this.random = random;
  }

  /** How late the sender's next request is to be, from 0 to 1 of its spacing. */
  double nextShift(RequestLimiter sender, double shift) {
    boolean alone = lastSender == null || lastSender == sender;
    lastSender = sender;
    return alone ? shift : random.nextDouble();
  }
}
