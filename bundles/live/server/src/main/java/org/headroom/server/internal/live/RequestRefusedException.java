package org.headroom.server.internal.live;

import org.jspecify.annotations.Nullable;

/** A request that is refused, with the HTTP status that says why. */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final @Nullable Long round;

  public RequestRefusedException(int status, String detail) {
    this(status, detail, null);
  }

  private RequestRefusedException(int status, String detail, @Nullable Long round) {
    super(detail, null, false, false);
    this.status = status;
    this.round = round;
  }

  static RequestRefusedException wrongRound(String detail, long open) {
    return new RequestRefusedException(409, detail, open);
  }

  static RequestRefusedException noNetwork(String id) {
    return new RequestRefusedException(
        404, "there is no network '" + id + "'; create it with PUT /api/v1/networks/{id}");
  }

  public static RequestRefusedException noFlow(String id) {
    return new RequestRefusedException(
        404, "flow '" + id + "' has not joined, has left or has lost its lease; join it with PUT");
  }

  static void requireAtMost(int count, int limit, String things, String setting) {
    if (count > limit) {
      throw new RequestRefusedException(
          422,
          "that makes %d %s, and the limit is %d; use fewer, or raise the setting %s"
              .formatted(count, things, limit, setting));
    }
  }

  public int status() {
    return status;
  }

  /** The open round, if the request named a wrong one. */
  public @Nullable Long round() {
    return round;
  }
}
