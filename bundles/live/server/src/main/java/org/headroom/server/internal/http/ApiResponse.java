package org.headroom.server.internal.http;

import static java.lang.System.Logger.Level.ERROR;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.server.internal.live.OutOfHeap;
import org.headroom.server.internal.live.RequestRefusedException;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.store.StoreException;

/** What a route sends back. */
record ApiResponse(int status, String type, Body<OutputStream> body) {
  static final ApiResponse NO_CONTENT = new ApiResponse(204, "", out -> {});
  static final String JSON = "application/json";

  private static final System.Logger LOG = System.getLogger(ApiResponse.class.getName());
  private static final int MAX_DETAIL = 1000;
  private static final int FRAMES_LOGGED = 5;
  private static final JsonFactory GENERATORS =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  /** Writes it as bytes or as text. */
  interface Body<T> {
    void write(T out) throws IOException;
  }

  static ApiResponse json(Console.Document document) {
    return json(200, JSON, document);
  }

  static ApiResponse json(int status, String type, Console.Document document) {
    return new ApiResponse(
        status,
        type,
        out -> {
          JsonGenerator json = GENERATORS.createGenerator(out);
          document.write(json);
          json.writeRaw('\n');
          // Not after a failure, since closing would complete half a document.
          json.close();
        });
  }

  static ApiResponse text(String type, Body<Writer> text) {
    return new ApiResponse(
        200,
        type,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          text.write(writer);
          writer.flush();
        });
  }

  /** The answer to a request that failed, as RFC 9457 problem details. */
  static ApiResponse problem(Throwable error) {
    RequestRefusedException refused = refusal(error);
    String detail = String.valueOf(refused.getMessage());
    // A detail quotes the request, which may be huge; the cause and the cure are at its ends.
    if (detail.length() > MAX_DETAIL) {
      int end = MAX_DETAIL / 2;
      detail = detail.substring(0, end) + " … " + detail.substring(detail.length() - end);
    }
    JsonFields json =
        new JsonFields().put("type", "about:blank").put("title", refused.reason.title);
    json.put("status", refused.reason.status).put("detail", detail);
    refused.openRound.ifPresent(round -> json.put("round", round));
    return json(refused.reason.status, "application/problem+json", json);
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
