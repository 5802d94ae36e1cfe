package org.headroom.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Requests to one server's HTTP interface. Each carries a token, and has a deadline as a whole. */
public final class ServerConnection {
  private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*]");

  private final HttpClient http;
  private final URI server;

  private ServerConnection(HttpClient http, URI server) {
    this.http = http;
    this.server = server;
  }

  /**
   * A connection on which no token can be overheard.
   *
   * @throws IllegalArgumentException for plain HTTP to another machine
   */
  public static ServerConnection to(HttpClient http, URI server) {
    if (!"https".equalsIgnoreCase(server.getScheme())
        && !isThisMachine(String.valueOf(server.getHost()))) {
      throw new IllegalArgumentException(
          server
              + " is another machine, and the token would travel to it in the clear; start that server with --keystore, and give its https:// address");
    }
    return new ServerConnection(http, server);
  }

  /** Allows plain HTTP to any machine, for a network that is encrypted by other means. */
  public static ServerConnection insecure(HttpClient http, URI server) {
    return new ServerConnection(http, server);
  }

  /** A name is not looked up, since the next look-up may give another address. */
  private static boolean isThisMachine(String host) {
    if (!ADDRESS.matcher(host).matches()) {
      return host.equalsIgnoreCase("localhost");
    }
    try {
      InetAddress address = InetAddress.getByName(host);
      return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Sends one request, and returns the body of its answer.
   *
   * @param path the segments after {@code /api/v1}, not yet encoded
   * @param type the media type of the body
   * @throws RefusedException for a status from 400 to 499
   */
  public String send(
      String method, List<String> path, String token, String type, byte[] body, Duration deadline)
      throws IOException, InterruptedException {
    String route =
        path.stream()
            .map(segment -> URLEncoder.encode(segment, UTF_8).replace("+", "%20"))
            .collect(Collectors.joining("/", "/api/v1/", ""));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.toString().replaceAll("/+$", "") + route))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", type)
            .method(method, BodyPublishers.ofByteArray(body))
            .build();
    HttpResponse<String> response = exchange(request, deadline);
    int status = response.statusCode();
    boolean json = response.headers().firstValue("Content-Type").orElse("").contains("json");
    if (status == 204 || (status / 100 == 2 && json)) {
      return response.body();
    }
    String detail =
        (json ? FlowMessages.fields(response.body()) : Map.<String, String>of())
            .getOrDefault(
                "detail",
                server + " answered with status " + status + "; is that a Headroom server?");
    throw status / 100 == 4 ? new RefusedException(status, detail) : new IOException(detail);
  }

  /** The time-out of the JDK's client ends with the headers, so a stalled body would hang it. */
  private HttpResponse<String> exchange(HttpRequest request, Duration deadline)
      throws IOException, InterruptedException {
    Future<HttpResponse<String>> response = http.sendAsync(request, BodyHandlers.ofString());
    String silence = "no answer from " + server.getAuthority() + ": ";
    try {
      return response.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new HttpTimeoutException(silence + "the request timed out");
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(
          silence
              + Objects.toString(cause.getMessage(), "nothing listens there; check the address"),
          cause);
    } finally {
      // Closes the connection if the exchange is not over.
      response.cancel(true);
    }
  }
}
