package org.headroom.server.internal.live;

import java.util.OptionalLong;

/**
 * A request that is well formed, but does not fit the networks as they are. Nothing has changed.
 */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why it does not fit. */
  public enum Reason {
    NOT_FOUND,
    CONFLICT,
    PAST_LIMIT
  }

  private final Reason reason;
  private final transient OptionalLong openRound;

  public RequestRefusedException(Reason reason, String detail) {
    this(reason, detail, OptionalLong.empty());
  }

  private RequestRefusedException(Reason reason, String detail, OptionalLong openRound) {
    super(detail, null, false, false);
    this.reason = reason;
    this.openRound = openRound;
  }

  static RequestRefusedException wrongRound(String detail, long open) {
    return new RequestRefusedException(Reason.CONFLICT, detail, OptionalLong.of(open));
  }

  static RequestRefusedException noNetwork(String id) {
    return new RequestRefusedException(
        Reason.NOT_FOUND,
        "there is no network '" + id + "'; create it with PUT /api/v1/networks/{id}");
  }

  public static RequestRefusedException noFlow(String id) {
    return new RequestRefusedException(
        Reason.NOT_FOUND,
        "flow '" + id + "' has not joined, has left or has lost its lease; join it with PUT");
  }

  static void requireAtMost(int count, int limit, String things, String setting) {
    if (count > limit) {
      throw new RequestRefusedException(
          Reason.PAST_LIMIT,
          "that makes %d %s, and the limit is %d; use fewer, or raise the setting %s"
              .formatted(count, things, limit, setting));
    }
  }

  public Reason reason() {
    return reason;
  }

  /** Present if the request named a wrong round. */
  public OptionalLong openRound() {
    return openRound;
  }
}
