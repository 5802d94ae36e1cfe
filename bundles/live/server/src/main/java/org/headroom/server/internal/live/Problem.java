package org.headroom.server.internal.live;

import org.jspecify.annotations.Nullable;

/** A request that is refused, with the HTTP status that says why. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final @Nullable Long round;

  public Problem(int status, String detail) {
    this(status, detail, null);
  }

  private Problem(int status, String detail, @Nullable Long round) {
    super(detail, null, false, false);
    this.status = status;
    this.round = round;
  }

  static Problem wrongRound(String detail, long open) {
    return new Problem(409, detail, open);
  }

  static Problem noNetwork(String id) {
    return new Problem(
        404, "there is no network '" + id + "'; create it with PUT /api/v1/networks/{id}");
  }

  public static Problem noFlow(String id) {
    return new Problem(
        404, "flow '" + id + "' has not joined, has left or has lost its lease; join it with PUT");
  }

  static void requireAtMost(int count, int limit, String things, String setting) {
    if (count > limit) {
      throw new Problem(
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
