package org.headroom.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One flow's requests. Each is tried three times, with growing pauses, while the server cannot be
 * reached or answers 5xx. A flow that has lost its lease joins again if it has the admin token.
 */
public final class FlowClient {
  private static final int TRIES = 3;
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final HttpClient http;
  private final URI address;
  private final Flow flow;
  private final @Nullable String adminToken;
  private volatile @Nullable String token;
  private volatile Duration lease = Duration.ZERO;

  private FlowClient(
      HttpClient http, URI server, String network, Flow flow, @Nullable String adminToken) {
    this.http = http;
    this.flow = flow;
    this.adminToken = adminToken;
    String base = server.toString().replaceAll("/+$", "");
    address =
        URI.create(base + "/api/v1/networks/" + encode(network) + "/flows/" + encode(flow.id()));
  }

  /** A flow that joins by itself, on its first request. */
  public static FlowClient joining(
      HttpClient http, URI server, String network, Flow flow, String adminToken) {
    return new FlowClient(http, server, network, flow, adminToken);
  }

  /** A flow that someone else has joined, and that holds only its own token. */
  public static FlowClient joined(
      HttpClient http, URI server, String network, String flow, String flowToken) {
    FlowClient client = new FlowClient(http, server, network, Flow.declared(flow), null);
    client.token = flowToken;
    return client;
  }

  /** The rate for the open round. It renews the lease. */
  public Grant rate() throws IOException, InterruptedException {
    return asFlow("GET", "", "");
  }

  /** Reports a rate, in the network's unit, and a bit, as a {@link Meter.Reading} defines them. */
  public Grant report(long round, double rate, boolean congested)
      throws IOException, InterruptedException {
    return report(round, new Meter.Reading(rate, congested), 1);
  }

  /**
   * Reports all that the flow knows.
   *
   * @param round the round whose grant the flow followed
   * @param unit how many bits a second a rate of 1 is
   */
  public Grant report(long round, Meter.Reading reading, double unit)
      throws IOException, InterruptedException {
    return asFlow("POST", "/reports", FlowMessages.report(round, reading, unit));
  }

  /** Frees the flow's share now, and not when its lease ends. */
  public void leave() throws IOException, InterruptedException {
    String own = token;
    try {
      if (own != null) {
        send("DELETE", "", own, "");
      }
    } catch (RefusedException e) {
      if (!isLeaseLost(e)) {
        throw e;
      }
    }
  }

  /** How long the flow may stay away, as the server last said. */
  Duration lease() {
    return lease;
  }

  private Grant asFlow(String method, String path, String body)
      throws IOException, InterruptedException {
    String own = token;
    if (own == null) {
      return join();
    }
    try {
      return grant(send(method, path, own, body));
    } catch (RefusedException e) {
      if (adminToken == null || !isLeaseLost(e)) {
        throw e;
      }
      return join();
    }
  }

  private Grant join() throws IOException, InterruptedException {
    Map<String, String> answer =
        send("PUT", "", String.valueOf(adminToken), FlowMessages.join(flow));
    token = answer.get("token");
    return grant(answer);
  }

  private Grant grant(Map<String, String> answer) throws IOException {
    lease = FlowMessages.lease(answer);
    return FlowMessages.grant(answer);
  }

  private Map<String, String> send(String method, String path, String bearer, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + bearer)
            .header("Content-Type", "application/json")
            .method(
                method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
            .build();
    for (int tries = 1; ; tries++) {
      try {
        return answer(exchange(request));
      } catch (RefusedException e) {
        throw e;
      } catch (IOException e) {
        if (tries == TRIES) {
          String cause = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
          throw new IOException("no answer from " + address.getAuthority() + ": " + cause, e);
        }
        // Jittered, so that flows which lost the server together do not return together.
        long pause = FIRST_PAUSE_MILLIS << (tries - 1);
        Thread.sleep(pause + ThreadLocalRandom.current().nextLong(pause));
      }
    }
  }

  /** The time-out of the JDK's client ends with the headers, so a stalled body would hang it. */
  private HttpResponse<String> exchange(HttpRequest request)
      throws IOException, InterruptedException {
    Future<HttpResponse<String>> response = http.sendAsync(request, BodyHandlers.ofString());
    try {
      return response.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new HttpTimeoutException("request timed out");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } finally {
      // Closes the connection if the exchange is not over.
      response.cancel(true);
    }
  }

  private static Map<String, String> answer(HttpResponse<String> response) throws IOException {
    int status = response.statusCode();
    if (status / 100 == 2) {
      return FlowMessages.fields(response.body());
    }
    boolean problem = response.headers().firstValue("Content-Type").orElse("").contains("json");
    String detail =
        (problem ? FlowMessages.fields(response.body()) : Map.<String, String>of())
            .getOrDefault("detail", "HTTP " + status);
    throw status / 100 == 4 ? new RefusedException(status, detail) : new IOException(detail);
  }

  private static boolean isLeaseLost(RefusedException refusal) {
    return refusal.status() == 401 || refusal.status() == 404;
  }

  private static String encode(String segment) {
    return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
  }
}
