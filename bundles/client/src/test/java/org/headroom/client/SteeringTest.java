package org.headroom.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Against a stand-in server that grants a rate of 16 and can be told to fail. */
class SteeringTest implements Meter {
  private static final String PATH = "/api/v1/networks/net/flows/a%20b%2Fc";

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final Queue<Integer> nextStatuses = new ConcurrentLinkedQueue<>();
  private volatile int usualStatus = 200;
  private volatile boolean congested;
  private volatile boolean stalling;
  private volatile double bitsPerSecond = 3e6;
  private volatile double announcedRate;
  private HttpServer server;
  private FlowClient client;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    client =
        FlowClient.joining(
            HttpClient.newHttpClient(), address, "net", Flow.of("a b/c", List.of("l"), 2), "admin");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aServerErrorIsRetriedAndARefusalIsNot() throws Exception {
    nextStatuses.addAll(List.of(503, 507));
    assertThat(client.rate().rate()).isEqualTo(16);
    assertThat(requests)
        .hasSize(3)
        .containsOnly(
            "PUT " + PATH + " admin {\"route\":[\"l\"],\"weight\":2.0,\"alpha\":1.0,\"min\":0.0}");
    nextStatuses.add(400);
    assertThatThrownBy(() -> client.report(0, 1, true))
        .isInstanceOf(RefusedException.class)
        .hasMessage("no");
    assertThat(requests).hasSize(4);
  }

  @Test
  void aLostLeaseIsTakenAgain() throws Exception {
    client.rate();
    nextStatuses.add(404);
    client.rate();
    assertThat(requests)
        .extracting(request -> request.substring(0, 3))
        .containsExactly("PUT", "GET", "PUT");
  }

  @Test
  void itReportsInTheNetworksUnitBacksOffAloneAndReturns() throws Exception {
    try (Steering steering = Steering.start(client, 1e6, this)) {
      assertThat(steering.pacer().rate()).isEqualTo(16e6);
      await()
          .until(
              () ->
                  requests.stream()
                      .anyMatch(
                          request ->
                              request.contains("/reports own")
                                  && request.contains("\"rate\":3.0")));
      usualStatus = 503;
      await().until(() -> steering.trouble().isPresent());
      assertThat(steering.pacer().rate()).isEqualTo(16e6);
      congested = true;
      await().until(() -> steering.pacer().rate() == 1e6);
      usualStatus = 200;
      await().until(() -> steering.pacer().rate() == 16e6 && steering.trouble().isEmpty());
    }
    assertThat(requests).contains("DELETE " + PATH + " own ");
  }

  @Test
  void anAnswerThatStallsAfterItsHeadersEndsInTheSafeRate() throws Exception {
    try (Steering steering = Steering.start(client, 1e6, this)) {
      congested = true;
      stalling = true;
      await().atMost(Duration.ofSeconds(30)).until(() -> steering.pacer().rate() < 16e6);
      assertThat(steering.trouble().orElseThrow()).hasMessageContaining("timed out");
      stalling = false;
    }
  }

  @Test
  void withAFallbackItStartsWithoutTheServerAndJoinsLater() throws Exception {
    usualStatus = 404;
    try (Steering steering = Steering.start(client, 1e6, this, 5e6)) {
      assertThat(announcedRate).isEqualTo(5e6);
      usualStatus = 200;
      await().until(() -> announcedRate == 16e6 && steering.trouble().isEmpty());
    }
  }

  @Test
  void anIdleFlowLetsTheServerRestUntilItWakes() throws Exception {
    bitsPerSecond = 0;
    try (Steering steering = Steering.start(client, 1e6, this)) {
      await()
          .until(
              () ->
                  requests.stream()
                          .skip(Math.max(0, requests.size() - 12))
                          .limit(12)
                          .filter(request -> request.startsWith("GET"))
                          .count()
                      == 12);
      long resting = reportCount();
      assertThat(resting).isPositive();
      assertThat(resting % 8).isZero();
      bitsPerSecond = 3e6;
      await().until(() -> reportCount() > resting);
      assertThat(steering.trouble()).isEmpty();
    }
  }

  @Test
  void aMeterWithNothingToSayMakesNoReportAndStillFetches() throws Exception {
    bitsPerSecond = Reading.NONE.bitsPerSecond();
    try (Steering steering = Steering.start(client, 1e6, this)) {
      await().until(() -> requests.size() > 15);
      assertThat(reportCount()).isZero();
      bitsPerSecond = 3e6;
      await().until(() -> reportCount() > 0 && steering.trouble().isEmpty());
    }
  }

  /** The stand-in closes a round at each report. */
  private long reportCount() {
    return requests.stream().filter(request -> request.contains("/reports")).count();
  }

  @Override
  public void rateChanged(double bitsPerSecond) {
    announcedRate = bitsPerSecond;
  }

  @Override
  public void begin() {}

  @Override
  public Reading read() {
    return new Reading(bitsPerSecond, congested);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String token =
        exchange.getRequestHeaders().getFirst("Authorization").substring("Bearer ".length());
    requests.add(
        String.join(
            " ",
            exchange.getRequestMethod(),
            exchange.getRequestURI().getRawPath(),
            token,
            new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
    int status = nextStatuses.isEmpty() ? usualStatus : nextStatuses.remove();
    String grant =
        "{\"token\":\"own\",\"rate\":16,\"round\":%d,\"roundSeconds\":0.05,\"closesIn\":0.05}";
    byte[] body =
        (status == 200 ? grant.formatted(reportCount()) : "{\"detail\":\"no\"}").getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, body.length);
    if (stalling) {
      exchange.getResponseBody().write(body, 0, 1);
      exchange.getResponseBody().flush();
      return;
    }
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
