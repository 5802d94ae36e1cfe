package org.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** What a route sends back. */
record ApiResponse(int status, String type, Body body) {
  static final ApiResponse NO_CONTENT = new ApiResponse(204, "", out -> {});
  static final String JSON = "application/json";

  /** Writes the bytes. */
  interface Body {
    void write(OutputStream out) throws IOException;
  }

  /** Writes text, which is sent as UTF-8. */
  interface Text {
    void write(Writer out) throws IOException;
  }

  static ApiResponse json(JsonNode document) {
    return json(200, JSON, document);
  }

  static ApiResponse json(int status, String type, JsonNode document) {
    return new ApiResponse(
        status,
        type,
        out -> {
          JsonTrees.MAPPER.writeValue(out, document);
          out.write('\n');
        });
  }

  static ApiResponse text(String type, Text text) {
    return new ApiResponse(
        200,
        type,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          text.write(writer);
          writer.flush();
        });
  }
}
