package org.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** What a route sends back. */
record ApiResponse(int status, String type, Body<OutputStream> body) {
  static final ApiResponse NO_CONTENT = new ApiResponse(204, "", out -> {});
  static final String JSON = "application/json";

  /** Writes it as bytes, text or JSON. */
  interface Body<T> {
    void write(T out) throws IOException;
  }

  static ApiResponse json(JsonNode document) {
    return json(200, JSON, document);
  }

  static ApiResponse json(int status, String type, JsonNode document) {
    return new ApiResponse(status, type, streamed(json -> json.writeTree(document)).body);
  }

  static ApiResponse streamed(Body<JsonGenerator> document) {
    return new ApiResponse(
        200,
        JSON,
        out -> {
          JsonGenerator json = JsonTrees.MAPPER.createGenerator(out);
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
}
