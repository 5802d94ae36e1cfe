package org.headroom.admin.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import org.headroom.api.BadInputException;
import org.headroom.cli.Console;
import org.headroom.client.PinnedCertificates;
import org.headroom.common.TimedCall;

/** The HTTP interface of a server, as its administrator. */
final class AdminClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int CONNECT_MILLIS = 5_000;
  static final Duration DEADLINE = Duration.ofMinutes(2);

  private final URI base;
  private final String token;
  private final Path certificate;
  private final Duration deadline;

  AdminClient(URI base, String token, Path certificate, Duration deadline) {
    this.deadline = deadline;
    this.base = base;
    this.token = token;
    this.certificate = certificate;
  }

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

  static void print(Console console, JsonNode document) throws IOException {
    console.printJson(json -> JSON.writeTree(json, document));
  }

  /** Prints a line that holds a server's or a user's text. */
  static void println(Console console, String line) {
    console.out().println(Console.printable(line));
  }

  JsonNode get(String... path) throws IOException {
    return send("GET", new byte[0], "", path);
  }

  JsonNode put(JsonNode body, String... path) throws IOException {
    return send("PUT", JSON.writeValueAsBytes(body), "application/json", path);
  }

  JsonNode putFile(byte[] content, String type, String... path) throws IOException {
    return send("PUT", content, type, path);
  }

  JsonNode delete(String... path) throws IOException {
    return send("DELETE", new byte[0], "", path);
  }

  /** A socket's time-out would cover neither a stalled upload nor an answer that trickles. */
  private JsonNode send(String method, byte[] body, String type, String... path)
      throws IOException {
    try {
      return TimedCall.run("headroom-request", deadline, () -> exchange(method, body, type, path));
    } catch (TimeoutException e) {
      throw new IOException(base + " " + e.getMessage(), e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }

  private JsonNode exchange(String method, byte[] body, String type, String... path)
      throws IOException {
    HttpURLConnection connection = open(path);
    connection.setRequestMethod(method);
    try {
      if (!type.isEmpty()) {
        connection.setRequestProperty("Content-Type", type);
        connection.setDoOutput(true);
        connection.getOutputStream().write(body);
      }
      int status = connection.getResponseCode();
      if (status < HttpURLConnection.HTTP_MULT_CHOICE) {
        return JSON.readTree(connection.getInputStream());
      }
      boolean explained =
          String.valueOf(connection.getContentType()).startsWith("application/problem+json");
      String detail =
          explained
              ? JSON.readTree(connection.getErrorStream()).path("detail").asText()
              : base + " answered with status " + status;
      if (status < HttpURLConnection.HTTP_INTERNAL_ERROR) {
        throw new BadInputException(detail);
      }
      throw new IOException(detail);
    } catch (ConnectException e) {
      throw new IOException("nothing answers at " + base + "; check the address", e);
    } finally {
      connection.disconnect();
    }
  }

  private HttpURLConnection open(String... path) throws IOException {
    String route =
        Stream.of(path)
            .map(segment -> URLEncoder.encode(segment, UTF_8).replace("+", "%20"))
            .collect(Collectors.joining("/", "/api/v1/", ""));
    HttpURLConnection connection =
        (HttpURLConnection) base.resolve(route).toURL().openConnection(Proxy.NO_PROXY);
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("Authorization", "Bearer " + token);
    if (connection instanceof HttpsURLConnection secure && Files.exists(certificate)) {
      secure.setSSLSocketFactory(PinnedCertificates.sslContext(certificate).getSocketFactory());
    }
    return connection;
  }
}
