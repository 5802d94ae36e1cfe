package org.headroom.server.internal.http;

import static java.lang.System.Logger.Level.ERROR;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.server.internal.live.OutOfHeap;
import org.headroom.server.internal.live.RequestRefusedException;
import org.headroom.store.StoreException;

/** The statuses of requests that fail, and their answers as RFC 9457 problem details. */
enum HttpProblem {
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

  private static final System.Logger LOG = System.getLogger(HttpProblem.class.getName());
  private static final int MAX_DETAIL = 1000;
  private static final int FRAMES_LOGGED = 5;

  private final int status;
  private final String title;

  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final HttpProblem problem;

    Refusal(HttpProblem problem, String detail) {
      super(detail, null, false, false);
      this.problem = problem;
    }
  }

  HttpProblem(int status, String title) {
    this.status = status;
    this.title = title;
  }

  /** What a route throws to end with this status. */
  RuntimeException because(String detail) {
    return new Refusal(this, detail);
  }

  /** The answer to a request that ended with an error. */
  static ApiResponse answer(Throwable error) {
    ObjectNode json = describe(error);
    return ApiResponse.json(json.get("status").intValue(), "application/problem+json", json);
  }

  private static ObjectNode describe(Throwable error) {
    String message = String.valueOf(error.getMessage());
    if (OutOfHeap.caused(error)) {
      LOG.log(ERROR, "a request failed: " + OutOfHeap.CURE);
      return UNAVAILABLE.details(OutOfHeap.CURE);
    } else if (error instanceof Refusal refusal) {
      return refusal.problem.details(message);
    } else if (error instanceof RequestRefusedException refused) {
      HttpProblem problem =
          switch (refused.reason()) {
            case NOT_FOUND -> NOT_FOUND;
            case CONFLICT -> CONFLICT;
            case PAST_LIMIT -> UNPROCESSABLE;
          };
      ObjectNode json = problem.details(message);
      refused.openRound().ifPresent(round -> json.put("round", round));
      return json;
    } else if (error instanceof BadInputException) {
      return BAD_REQUEST.details(message);
    } else if (error instanceof ServiceFault) {
      return UNPROCESSABLE.details(message + "; mend it, or choose another");
    } else if (error instanceof ClusterUnavailableException) {
      return UNAVAILABLE.details(message);
    } else if (error instanceof StoreException || error instanceof UncheckedIOException) {
      return NO_STORAGE.details(
          message + "; see that the data folder has space, then send the request again");
    }
    Object frames = Arrays.stream(error.getStackTrace()).limit(FRAMES_LOGGED).toList();
    LOG.log(ERROR, "a request failed: " + error + " at " + frames, error);
    return SERVER_ERROR.details("the server failed with " + error + "; its log says where");
  }

  private ObjectNode details(String detail) {
    // A detail quotes the request, which may be huge; the cause and the cure are at its ends.
    int end = MAX_DETAIL / 2;
    String brief =
        detail.length() <= MAX_DETAIL
            ? detail
            : detail.substring(0, end) + " … " + detail.substring(detail.length() - end);
    return JsonTrees.object()
        .put("type", "about:blank")
        .put("title", title)
        .put("status", status)
        .put("detail", brief);
  }
}
