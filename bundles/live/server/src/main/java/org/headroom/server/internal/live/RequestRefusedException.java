package org.headroom.server.internal.live;

import java.util.OptionalLong;

/** A request that is not carried out. Nothing has changed. */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why not, as HTTP names it. */
  public enum Reason {
    BAD_REQUEST(400, "Bad Request"),
    UNAUTHORIZED(401, "Unauthorized"),
    FORBIDDEN(403, "Forbidden"),
    NOT_FOUND(404, "Not Found"),
    WRONG_METHOD(405, "Method Not Allowed"),
    CONFLICT(409, "Conflict"),
    TOO_LARGE(413, "Content Too Large"),
    UNPROCESSABLE(422, "Unprocessable Content"),
    SERVER_ERROR(500, "Internal Server Error"),
    UNAVAILABLE(503, "Service Unavailable"),
    NO_STORAGE(507, "Insufficient Storage");

    public final int status;
    public final String title;

    Reason(int status, String title) {
      this.status = status;
      this.title = title;
    }

    public RequestRefusedException because(String detail) {
      return new RequestRefusedException(this, detail, OptionalLong.empty());
    }
  }

  public final Reason reason;

  /** Present if the request named a wrong round. */
  public final transient OptionalLong openRound;

  private RequestRefusedException(Reason reason, String detail, OptionalLong openRound) {
    super(detail, null, false, false);
    this.reason = reason;
    this.openRound = openRound;
  }

  static RequestRefusedException wrongRound(String detail, long open) {
    return new RequestRefusedException(Reason.CONFLICT, detail, OptionalLong.of(open));
  }

  static RequestRefusedException noNetwork(String id) {
    return Reason.NOT_FOUND.because(
        "there is no network '" + id + "'; create it with PUT /api/v1/networks/{id}");
  }

  public static RequestRefusedException noFlow(String id) {
    return Reason.NOT_FOUND.because(
        "flow '" + id + "' has not joined, has left or has lost its lease; join it with PUT");
  }

  static void requireAtMost(int count, int limit, String things, String setting) {
    if (count > limit) {
      throw Reason.UNPROCESSABLE.because(
          "that makes %d %s, and the limit is %d; use fewer, or raise the setting %s"
              .formatted(count, things, limit, setting));
    }
  }
}
