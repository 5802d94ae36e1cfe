package org.headroom.it.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the view, the status and the metrics say of a proxy's flows, and pausing them. */
class FlowFiguresIT {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir private Path data;
  private final int tunnel = Ports.free();
  private final int requests = Ports.free();
  private HttpServer api;

  @AfterEach
  void stopApi() {
    api.stop(0);
  }

  @Test
  void theFiguresFollowTrafficPausesRefusalsAndAWrongEdit() throws Exception {
    String target = startApi(429, "Retry-After", "3600");
    Path file = write(target, "true");
    try (Server proxy =
            new Server(Headroom.command("proxy", file, "--json", "--port=0", "--data", data));
        ServerSocket far = new ServerSocket(0, 1, LOOPBACK);
        Socket client =
            new Socket(new Proxy(Proxy.Type.SOCKS, new InetSocketAddress(LOOPBACK, tunnel)))) {
      client.connect(far.getLocalSocketAddress(), 60_000);
      client.getOutputStream().write(new byte[50_000]);
      eventually(() -> flow(proxy, "up").path("waiting").asInt() == 1);
      assertThat(flow(proxy, "up").toString())
          .contains("\"paused\":true", "\"connections\":1", "\"listen\":" + tunnel, "bit/s");
      assertThat(call()).isEqualTo(429);
      assertThat(flow(proxy, "job").path("refused").asInt(-1)).as("the API saw none").isZero();

      try (Socket server = far.accept()) {
        server.setSoTimeout(100);
        assertThatThrownBy(server.getInputStream()::read)
            .isInstanceOf(SocketTimeoutException.class);
        write(target, "perhaps");
        eventually(
            () -> proxy.get("/networks/proxy/view").path("fileError").asText().contains("perhaps"));
        write(target, "false");
        // At its max, the transfer lasts for five seconds.
        eventually(() -> flow(proxy, "up").path("got").asDouble() > 40_000);
        server.setSoTimeout(60_000);
        assertThat(server.getInputStream().readNBytes(50_000)).hasSize(50_000);
      }
      assertThat(proxy.get("/networks/proxy/view").has("fileError")).isFalse();
      assertThat(proxy.log()).contains("Flow up is paused", "Flow up goes on");

      assertThat(call()).isEqualTo(429);
      eventually(() -> flow(proxy, "job").has("pausedUntil"));
      assertThat(Instant.parse(flow(proxy, "job").path("pausedUntil").asText()))
          .isBetween(Instant.now().plusSeconds(3000), Instant.now().plusSeconds(3700));
      assertThat(Headroom.run("status", "--data", data).succeeded().out())
          .containsPattern("up .*kbit/s .*bit/s +" + tunnel)
          .containsPattern("job .*requests/s +" + requests + " +\\d +0 +1 +until 2");
      assertThat(proxy.send(proxy.token(), "GET", "/metrics", new byte[0]).text())
          .contains(
              "headroom_flow_refused_total{network=\"proxy\",flow=\"job\",unit=\"requests/s\"} 1\n")
          .contains(
              "headroom_flow_paused_until_seconds{",
              "headroom_flow_got{",
              "headroom_flow_granted{");
    }
  }

  @Test
  void theGuidesReaderTeachesARunningProxyANewRefusal() throws Exception {
    Path file = write(startApi(200, "X-Credits", "none"), "false");
    try (Server proxy =
        new Server(Headroom.command("proxy", file, "--json", "--port=0", "--data", data))) {
      assertThat(List.of(call(), call(), call())).containsOnly(200);
      assertThat(flow(proxy, "job").path("refused").asInt(-1)).isZero();

      String guide = Files.readString(Headroom.ROOT.resolve("docs/share-a-quota.md"));
      Files.writeString(
          Files.createDirectories(data.resolve("plugins")).resolve("Credits.java"),
          guide.replaceFirst("(?s).*```java\n(.*?)```.*", "$1"));
      eventually(() -> call() == 429);

      assertThat(flow(proxy, "job").path("refused").asInt()).isOne();
      assertThat(Instant.parse(flow(proxy, "job").path("pausedUntil").asText()))
          .isBetween(Instant.now(), Instant.now().plusSeconds(62));
    }
  }

  /** Starts an API that gives one answer to every call, and returns its URL. */
  private String startApi(int status, String header, String value) throws IOException {
    api = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    api.createContext(
        "/",
        call -> {
          call.getResponseHeaders().add(header, value);
          call.sendResponseHeaders(status, -1);
          call.close();
        });
    api.start();
    return "http://127.0.0.1:" + api.getAddress().getPort();
  }

  private Path write(String target, String paused) throws IOException {
    String file =
        """
        roundSeconds: 0.3
        links: [{id: uplink, max: 80000}]
        flows:
          - {id: up, listen: %1$d, paused: %2$s}
          - {id: job, listen: %3$d, paused: %2$s, target: '%4$s'}
        """;
    return Files.writeString(
        data.resolve("proxy.yaml"), file.formatted(tunnel, paused, requests, target), UTF_8);
  }

  private int call() throws IOException {
    URI url = URI.create("http://127.0.0.1:" + requests);
    return ((HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY)).getResponseCode();
  }

  private static JsonNode flow(Server proxy, String id) {
    return proxy
        .get("/networks/proxy/view")
        .path("flows")
        .valueStream()
        .filter(flow -> flow.path("id").asText().equals(id))
        .findAny()
        .orElseThrow();
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Server.PATIENCE).until(condition);
  }
}
