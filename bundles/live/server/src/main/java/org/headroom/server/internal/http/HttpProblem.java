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
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.store.StoreException;

/** The answers to requests that fail, as RFC 9457 problem details. */
final class HttpProblem {
  private static final System.Logger LOG = System.getLogger(HttpProblem.class.getName());
  private static final int MAX_DETAIL = 1000;
  private static final int FRAMES_LOGGED = 5;

  private HttpProblem() {}

  static ApiResponse answer(Throwable error) {
    RequestRefusedException refused = refusal(error);
    String detail = String.valueOf(refused.getMessage());
    // A detail quotes the request, which may be huge; the cause and the cure are at its ends.
    if (detail.length() > MAX_DETAIL) {
      int end = MAX_DETAIL / 2;
      detail = detail.substring(0, end) + " … " + detail.substring(detail.length() - end);
    }
    ObjectNode json = JsonTrees.object().put("type", "about:blank");
    json.put("title", refused.reason.title).put("status", refused.reason.status);
    json.put("detail", detail);
    refused.openRound.ifPresent(round -> json.put("round", round));
    return ApiResponse.json(refused.reason.status, "application/problem+json", json);
  }

  private static RequestRefusedException refusal(Throwable error) {
    String message = String.valueOf(error.getMessage());
    if (OutOfHeap.caused(error)) {
      LOG.log(ERROR, "a request failed: " + OutOfHeap.CURE);
      return Reason.UNAVAILABLE.because(OutOfHeap.CURE);
    } else if (error instanceof RequestRefusedException refused) {
      return refused;
    } else if (error instanceof BadInputException) {
      return Reason.BAD_REQUEST.because(message);
    } else if (error instanceof ServiceFault) {
      return Reason.UNPROCESSABLE.because(message + "; mend it, or choose another");
    } else if (error instanceof ClusterUnavailableException) {
      return Reason.UNAVAILABLE.because(message);
    } else if (error instanceof StoreException || error instanceof UncheckedIOException) {
      return Reason.NO_STORAGE.because(
          message + "; see that the data folder has space, then send the request again");
    }
    Object frames = Arrays.stream(error.getStackTrace()).limit(FRAMES_LOGGED).toList();
    LOG.log(ERROR, "a request failed: " + error + " at " + frames, error);
    return Reason.SERVER_ERROR.because("the server failed with " + error + "; its log says where");
  }
}
