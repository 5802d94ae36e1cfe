package org.headroom.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One flow's requests. Each is tried three times, with growing pauses, while the server cannot be
 * reached or answers 5xx. A flow that has lost its lease joins again if it has a token for that.
 */
public final class FlowClient {
  private static final int TRIES = 3;
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final ServerConnection server;
  private final String network;
  private final Flow flow;
  private final @Nullable String joinToken;
  private volatile @Nullable String token;
  private volatile Duration lease = Duration.ZERO;

  private FlowClient(
      ServerConnection server, String network, Flow flow, @Nullable String joinToken) {
    this.server = server;
    this.network = network;
    this.flow = flow;
    this.joinToken = joinToken;
  }

  /**
   * A flow that joins by itself, on its first request, with the join token or the administrator's.
   * Plain HTTP to another machine is refused, as by {@link ServerConnection#to}.
   */
  public static FlowClient joining(
      HttpClient http, URI server, String network, Flow flow, String token) {
    return joining(ServerConnection.to(http, server), network, flow, token);
  }

  public static FlowClient joining(
      ServerConnection server, String network, Flow flow, String token) {
    return new FlowClient(server, network, flow, token);
  }

  /** A flow that someone else has joined, and that holds only its own token. */
  public static FlowClient joined(
      HttpClient http, URI server, String network, String flow, String flowToken) {
    return joined(ServerConnection.to(http, server), network, flow, flowToken);
  }

  public static FlowClient joined(
      ServerConnection server, String network, String flow, String flowToken) {
    FlowClient client = new FlowClient(server, network, Flow.declared(flow), null);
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
    return asFlow("POST", "reports", FlowMessages.report(round, reading, unit));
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
      if (joinToken == null || !isLeaseLost(e)) {
        throw e;
      }
      return join();
    }
  }

  private Grant join() throws IOException, InterruptedException {
    Map<String, String> answer =
        send("PUT", "", String.valueOf(joinToken), FlowMessages.join(flow));
    token = answer.get("token");
    return grant(answer);
  }

  private Grant grant(Map<String, String> answer) throws IOException {
    lease = FlowMessages.lease(answer);
    return FlowMessages.grant(answer);
  }

  private Map<String, String> send(String method, String path, String bearer, String body)
      throws IOException, InterruptedException {
    List<String> route =
        Stream.of("networks", network, "flows", flow.id(), path)
            .filter(segment -> !segment.isEmpty())
            .toList();
    for (int tries = 1; ; tries++) {
      try {
        return FlowMessages.fields(
            server.send(method, route, bearer, "application/json", body.getBytes(UTF_8), TIMEOUT));
      } catch (IOException e) {
        if (e instanceof RefusedException || tries == TRIES) {
          throw e;
        }
        // Jittered, so that flows which lost the server together do not return together.
        long pause = FIRST_PAUSE_MILLIS << (tries - 1);
        Thread.sleep(pause + ThreadLocalRandom.current().nextLong(pause));
      }
    }
  }

  private static boolean isLeaseLost(RefusedException refusal) {
    return refusal.status() == 401 || refusal.status() == 404;
  }
}
