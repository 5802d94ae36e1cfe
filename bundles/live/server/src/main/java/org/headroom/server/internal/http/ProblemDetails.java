package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.server.internal.live.RequestRefusedException;
import org.headroom.store.StoreException;

/** Whatever ends a request, as RFC 9457 problem details. */
final class ProblemDetails {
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

  private ProblemDetails() {}

  static ApiResponse answer(Throwable error, Consumer<String> log) {
    RequestRefusedException refused = judge(error, log);
    ObjectNode json =
        JsonTrees.object()
            .put("type", "about:blank")
            .put("title", TITLES.get(refused.status()))
            .put("status", refused.status())
            .put("detail", shorten(String.valueOf(refused.getMessage())));
    if (refused.round() != null) {
      json.put("round", refused.round());
    }
    return ApiResponse.json(refused.status(), "application/problem+json", json);
  }

  private static RequestRefusedException judge(Throwable error, Consumer<String> log) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof RequestRefusedException refused) {
      return refused;
    }
    if (error instanceof BadInputException) {
      return new RequestRefusedException(400, message);
    }
    if (error instanceof ServiceFault) {
      return new RequestRefusedException(422, message + "; mend it, or choose another");
    }
    if (error instanceof ClusterUnavailableException) {
      return new RequestRefusedException(503, message);
    }
    if (error instanceof StoreException || error instanceof UncheckedIOException) {
      return new RequestRefusedException(
          507, message + "; see that the data folder has space, then send the request again");
    }
    log.accept(
        "a request failed: "
            + error
            + Stream.of(error.getStackTrace())
                .limit(5)
                .map(frame -> " at " + frame)
                .collect(Collectors.joining()));
    return new RequestRefusedException(
        500, "the server failed with " + error + "; its log says where");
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
