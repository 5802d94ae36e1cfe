package org.headroom.it.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.jspecify.annotations.Nullable;

/** A {@code headroom serve} in a process of its own, on a free port of loopback. */
public final class Server implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process process;
  private final Path log;
  private final URI url;
  private final String token;

  /** An answer. */
  public record Reply(int status, String type, String text) {
    public Reply is(int expected) {
      assertThat(status).as("status of %s", text).isEqualTo(expected);
      return this;
    }

    public JsonNode json() {
      try {
        return Headroom.JSON.readTree(text);
      } catch (IOException e) {
        throw new AssertionError("the answer is not JSON: " + text, e);
      }
    }

    /** The body of an answer that must be a success. */
    public JsonNode ok() {
      assertThat(status).as("status of %s", text).isBetween(200, 299);
      return json();
    }

    /** Checks that it is a refusal, with these words in its detail. */
    public Reply refuses(int expected, String... words) {
      assertThat(is(expected).type()).startsWith("application/problem+json");
      assertThat(json().path("status").asInt()).isEqualTo(expected);
      assertThat(json().path("detail").asText()).contains(words);
      return this;
    }
  }

  /** Starts a command that {@link #command} made, and waits until it serves. */
  public Server(ProcessBuilder command) throws IOException {
    this(command, "");
  }

  /** The same for a process whose files are seen from here under this root. */
  Server(ProcessBuilder command, String root) throws IOException {
    log = Files.createTempFile("headroom-serve", ".log");
    process = command.redirectError(log.toFile()).start();
    try {
      JsonNode hello =
          CompletableFuture.supplyAsync(this::hello)
              .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
              .join();
      assertThat(hello).as("what the server announces; its log:%n%s", log()).isNotNull();
      url = URI.create(hello.path("url").asText());
      token = Files.readString(Path.of(root + hello.path("data").asText(), "token")).strip();
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  public static Server start(Path data, Object... options) throws IOException {
    return new Server(command(data, options));
  }

  public static ProcessBuilder command(Path data, Object... options) {
    return Headroom.command(
        Stream.concat(Stream.of("serve", "--json", "--port", 0, "--data", data), Stream.of(options))
            .toArray());
  }

  public URI url() {
    return url;
  }

  public String token() {
    return token;
  }

  public long pid() {
    return process.pid();
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  /** A successful GET below {@code /api/v1}. */
  public JsonNode get(String route) {
    return call("GET", route, "").ok();
  }

  /**
   * A request below {@code /api/v1}, by the administrator; {@code '} in the body stands for {@code
   * "}.
   */
  public Reply call(String method, String route, Object body) {
    return callAs(token, method, route, body);
  }

  public Reply callAs(String bearer, String method, String route, Object body) {
    return send(
        bearer,
        method,
        "/api/v1" + route,
        body instanceof byte[] bytes ? bytes : body.toString().replace('\'', '"').getBytes(UTF_8));
  }

  /** Any request. Each answer is held against the OpenAPI file. */
  public Reply send(String bearer, String method, String path, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (!bearer.isEmpty()) {
      request.header("Authorization", "Bearer " + bearer);
    }
    try {
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
      Reply reply =
          new Reply(
              response.statusCode(),
              response.headers().firstValue("Content-Type").orElse(""),
              response.body());
      OpenApi.check(method, path, reply);
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  /** The exported rounds of a network. */
  public List<JsonNode> observations(String network) {
    return call("GET", "/networks/" + network + "/observations", "")
        .is(200)
        .text()
        .lines()
        .map(line -> new Reply(200, "", line).json())
        .toList();
  }

  /** As {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    kill();
    Files.deleteIfExists(log);
  }

  private @Nullable JsonNode hello() {
    try {
      return Headroom.JSON.createParser(process.getInputStream()).readValueAsTree();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
