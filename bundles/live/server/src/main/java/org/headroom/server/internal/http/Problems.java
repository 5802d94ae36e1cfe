package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.Unavailable;
import org.headroom.server.internal.live.Problem;
import org.headroom.store.StoreException;

/** Whatever ends a request, as RFC 9457 problem details. */
final class Problems {
  private static final int MAX_DETAIL = 1000;
  private static final Map<Integer, String> TITLES =
      Map.of(
          400,
          "Bad Request",
          401,
          "Unauthorized",
          404,
          "Not Found",
          405,
          "Method Not Allowed",
          409,
          "Conflict",
          413,
          "Content Too Large",
          422,
          "Unprocessable Content",
          500,
          "Internal Server Error",
          503,
          "Service Unavailable",
          507,
          "Insufficient Storage");

  private Problems() {}

  static Answer answer(Throwable error, Consumer<String> log) {
    Problem problem = judge(error, log);
    ObjectNode json =
        Json.object()
            .put("type", "about:blank")
            .put("title", TITLES.get(problem.status()))
            .put("status", problem.status())
            .put("detail", shorten(String.valueOf(problem.getMessage())));
    if (problem.round() != null) {
      json.put("round", problem.round());
    }
    return Answer.json(problem.status(), "application/problem+json", json);
  }

  private static Problem judge(Throwable error, Consumer<String> log) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof Problem problem) {
      return problem;
    }
    if (error instanceof BadInputException) {
      return new Problem(400, message);
    }
    if (error instanceof ServiceFault) {
      return new Problem(422, message + "; mend it, or choose another");
    }
    if (error instanceof Unavailable) {
      return new Problem(503, message);
    }
    if (error instanceof StoreException || error instanceof UncheckedIOException) {
      return new Problem(
          507, message + "; see that the data folder has space, then send the request again");
    }
    log.accept(
        "a request failed: "
            + error
            + Stream.of(error.getStackTrace())
                .limit(5)
                .map(frame -> " at " + frame)
                .collect(Collectors.joining()));
    return new Problem(500, "the server failed with " + error + "; its log says where");
  }

  /** A detail quotes the request, which may be huge; the cause and the cure are at its ends. */
  private static String shorten(String detail) {
    return detail.length() <= MAX_DETAIL
        ? detail
        : detail.substring(0, MAX_DETAIL / 2)
            + " … "
            + detail.substring(detail.length() - MAX_DETAIL / 2);
  }
}
