package org.headroom.it.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code headroom proxy} and {@code send} as commands, with all far ends on loopback. */
class ProxyIT {
  private static final String PASSWORD = "secret";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir private static Path keys;
  @TempDir private Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final ServerSocket farEnd = new ServerSocket(0, 10, LOOPBACK);

  ProxyIT() throws IOException {}

  @BeforeAll
  static void makeKeys() {
    for (String name : List.of("own", "other")) {
      String store = " -storepass %s -keystore %s.p12".formatted(PASSWORD, name);
      keytool("-genkeypair -keyalg EC -dname CN=test -ext san=dns:localhost" + store);
      keytool("-exportcert -rfc -file " + name + ".pem" + store);
    }
  }

  @AfterEach
  void stop() throws IOException {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    farEnd.close();
  }

  @Test
  void editsAndSwapsDropNoConnectionAndARestartRemembers() throws Exception {
    int first = Ports.free();
    int second = Ports.free();
    Path data = folder.resolve("data");
    Path file = write("{id: a, route: [line], listen: %d}".formatted(first));
    ProcessBuilder command = Headroom.command("proxy", file, "--json", "--port", 0, "--data", data);
    long round;
    try (Server proxy = new Server(command);
        Socket client = tunnel(first);
        Socket server = farEnd.accept()) {
      assertThat(proxy.send("", "GET", "/health", new byte[0]).status()).isEqualTo(200);
      write("{id: a, route: [nowhere], listen: %d}".formatted(first));
      eventually(() -> proxy.log().contains("nowhere") && proxy.log().contains("last good"));
      write("{id: b, route: [line], listen: %d}".formatted(farEnd.getLocalPort()));
      eventually(() -> proxy.log().contains("cannot listen"));
      assertThat(rates(proxy).fieldNames()).toIterable().containsExactly("a");

      write(
          "{id: a, route: [line], listen: %d, weight: 3}, {id: b, route: [line], listen: %d}"
              .formatted(second, first));
      eventually(() -> proxy.log().contains("Applied"));
      assertThat(proxy.get("/networks/proxy").at("/flows").findValuesAsText("id"))
          .containsExactlyInAnyOrder("a", "b");
      assertThat(proxy.get("/networks/proxy").findValues("weight"))
          .anyMatch(weight -> weight.asInt() == 3);
      Headroom.run("use", "policy", "greedy", "--data", data).succeeded();
      carries(client, server);
      try (Socket another = tunnel(second);
          Socket itsServer = farEnd.accept()) {
        carries(another, itsServer);
      }
      round = proxy.get("/networks/proxy/allocation").path("round").asLong();
      assertThat(round).isPositive();

      proxy.kill();
      assertThatThrownBy(server.getInputStream()::read)
          .as("the far end of a proxy that died")
          .isInstanceOf(SocketException.class);
    }
    try (Server again = new Server(command)) {
      assertThat(again.get("/networks/proxy/allocation").path("round").asLong())
          .isGreaterThanOrEqualTo(round);
      assertThat(again.get("/networks/proxy/status").toString()).contains("greedy");
    }
  }

  @Test
  void aHangUpReloadsAndTheLogSaysWhenAPortIsFullOrATargetIsDown() throws Exception {
    int port = Ports.free();
    Path file =
        write(
            "{id: a, route: [line], listen: %d, target: 'http://127.0.0.1:%d'}"
                .formatted(port, Ports.free()));
    Path log = folder.resolve("proxy.log");
    Process proxy = start(log, "proxy", file, "--port=0", "--data", folder.resolve("data"));
    eventually(() -> Files.readString(log).contains("Dashboard:"));
    Headroom.finish(new ProcessBuilder("sh", "-c", "kill -s HUP " + proxy.pid())).succeeded();
    eventually(() -> Files.readString(log).contains("Applied"));

    assertThat(ask(port, "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")).contains(" 502 ");
    assertThat(log).content().containsPattern("(?m)^[\\d-]{10} [\\d:]{8} warning: cannot reach");
    List<Socket> idle = new ArrayList<>();
    while (idle.size() < 1024) {
      idle.add(new Socket(LOOPBACK, port));
    }
    eventually(() -> Files.readString(log).contains(port + " is full"));
    for (Socket socket : idle) {
      socket.close();
    }
  }

  @Tag("long")
  @Test
  void aPortBeyondLoopbackAsksForItsPasswordAndKeepsOthersOffLoopback() throws IOException {
    assumeTrue(Headroom.finish(new ProcessBuilder("sh", "-c", "unshare -n ip l")).status() == 0);
    write("{id: a, route: [line], listen: '0.0.0.0:1081', password: open-sesame}");
    String script =
        """
        ip link set lo up; ip address add 10.0.0.1 dev lo
        "$0" proxy proxy.yaml >log 2>&1 &
        until grep -q Dashboard log; do kill -0 $! || exit; sleep 0.2; done
        for via in 10.0.0.1 a:open-sesame@10.0.0.1 a:open-sesame@127.0.0.1; do
          curl -s --noproxy '' -o /dev/null -w '%{http_code} ' -x $via:1081 127.0.0.1:8080/health
        done
        kill $!; wait
        """;
    ProcessBuilder alone =
        new ProcessBuilder("unshare", "-n", "sh", "-c", script, Headroom.HOME + "/bin/headroom");
    assertThat(Headroom.finish(alone.directory(folder.toFile())).out()).isEqualTo("407 502 200 ");
  }

  @Test
  void systemdAcceptsTheUnit() {
    assumeTrue(Files.exists(Path.of("/usr/bin/systemd-analyze")), "systemd is not installed");
    Path unit = Headroom.HOME.resolve("examples/headroom-proxy.service");
    ProcessBuilder verify = new ProcessBuilder("systemd-analyze", "verify", unit.toString());
    assertThat(Headroom.finish(verify).succeeded().err()).doesNotContain("headroom-proxy");
  }

  @Tag("long")
  @Test
  void othersJoinOverPinnedTlsAndGoOnWithoutTheServer() throws Exception {
    int port = Ports.free();
    int serverPort = Ports.free();
    Path data = Files.createDirectory(folder.resolve("data"));
    Path token = Files.writeString(data.resolve("token"), "0123456789abcdef\n");
    Path file = write("{id: a, route: [line], listen: %d}".formatted(port));
    List<Object> access =
        List.of(
            "--server", "https://127.0.0.1:" + serverPort, "--token-file", token, "--certificate");
    Path log = folder.resolve("proxy.log");
    start(log, with(access, keys.resolve("own.pem"), "proxy", file));
    eventually(() -> Files.readString(log).contains("Controller:"));
    assertThat(log).content().contains("safe rate");

    try (Socket client = tunnel(port);
        Socket server = farEnd.accept()) {
      carries(client, server);
      Process serve =
          start(
              folder.resolve("serve.log"),
              "serve",
              "--data",
              data,
              "--port",
              serverPort,
              "--keystore",
              keys.resolve("own.p12"));
      eventually(() -> Files.readString(log).contains("The server is back"));

      Path received = folder.resolve("receive.log");
      start(received, "receive", "--port", 0);
      eventually(() -> Files.readString(received).endsWith("\n"));
      String receiver = Files.readString(received).strip().replaceAll(".* ", "");
      Object[] send = {
        "send", receiver, "--network=proxy", "--flow=s", "--route=line", "--seconds=0.2", "--json"
      };
      assertThat(Headroom.run(with(List.of("--data"), data, send)).json().path("bytes").asLong())
          .isPositive();
      Path elsewhere =
          write("{id: a, route: [line], listen: %d}".formatted(Ports.free()), "other.yaml");
      for (Object[] command : List.of(send, new Object[] {"proxy", elsewhere})) {
        Headroom.Result refused = Headroom.run(with(access, keys.resolve("other.pem"), command));
        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.err()).contains("not trusted", "other.pem");
      }

      serve.destroyForcibly().onExit().join();
      eventually(() -> Files.readString(log).matches("(?s).*is back.*safe rate.*"));
      carries(client, server);
    }
  }

  @Test
  void aTargetsCertificateIsVerifiedAndCredentialsAreNotLogged() throws Exception {
    HttpsServer api = httpsEcho();
    int byName = Ports.free();
    int byAddress = Ports.free();
    int tunnel = Ports.free();
    int apiPort = api.getAddress().getPort();
    Path file =
        Files.writeString(
            folder.resolve("api.yaml"),
            """
            links: [{id: quota}, {id: line}]
            flows:
              - {id: named, route: [quota], listen: %d, target: "https://localhost:%d/v1"}
              - {id: misnamed, route: [quota], listen: %d, target: "https://127.0.0.1:%2$d"}
              - {id: tunnel, route: [line], listen: %d}
            """
                .formatted(byName, apiPort, byAddress, tunnel));
    Path log = folder.resolve("proxy.log");
    start(
        log,
        "proxy",
        file,
        "--verbose",
        "--port=0",
        "--data",
        folder.resolve("data"),
        "--target-ca",
        keys.resolve("own.pem"));
    try {
      eventually(() -> Files.readString(log).contains("Dashboard:"));
      String request =
          " HTTP/1.1\r\nHost: localhost\r\nAuthorization: hunter2\r\nConnection: close\r\n\r\n";
      assertThat(ask(byName, "GET /a?key=hunter2" + request))
          .startsWith("HTTP/1.1 200")
          .endsWith("/v1/a?key=hunter2 hunter2");
      assertThat(ask(byAddress, "GET /a?key=hunter2" + request)).contains(" 502 ", "TLS failed");
      assertThat(ask(tunnel, "GET http://u:hunter2@127.0.0.1:" + Ports.free() + request))
          .contains(" 502 ");
      assertThat(ask(tunnel, "GET / HTTP/1.1\r\nBad\0: hunter2\r\n\r\n")).contains(" 400 ");
      assertThat(log).content().contains("TLS failed").doesNotContain("hunter2");
    } finally {
      api.stop(0);
    }
  }

  private static HttpsServer httpsEcho() throws Exception {
    KeyManagerFactory key = KeyManagerFactory.getInstance("PKIX");
    char[] password = PASSWORD.toCharArray();
    key.init(KeyStore.getInstance(keys.resolve("own.p12").toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(key.getKeyManagers(), null, null);
    HttpsServer api = HttpsServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    api.setHttpsConfigurator(new HttpsConfigurator(tls));
    api.createContext(
        "/",
        exchange -> {
          String credential = exchange.getRequestHeaders().getFirst("Authorization");
          byte[] body = (exchange.getRequestURI() + " " + credential).getBytes(UTF_8);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    api.start();
    return api;
  }

  private static JsonNode rates(Server proxy) {
    return proxy.get("/networks/proxy/allocation").path("rates");
  }

  private static void carries(Socket client, Socket server) throws IOException {
    server.setSoTimeout(60_000);
    client.getOutputStream().write(new byte[20_000]);
    assertThat(server.getInputStream().readNBytes(20_000)).hasSize(20_000);
  }

  private static String ask(int port, String request) throws IOException {
    try (Socket socket = new Socket(LOOPBACK, port)) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private Socket tunnel(int port) throws IOException {
    Socket socket = new Socket(new Proxy(Proxy.Type.SOCKS, new InetSocketAddress(LOOPBACK, port)));
    socket.connect(farEnd.getLocalSocketAddress(), 60_000);
    return socket;
  }

  private Path write(String flows) throws IOException {
    return write(flows, "proxy.yaml");
  }

  private Path write(String flows, String name) throws IOException {
    return Files.writeString(
        folder.resolve(name), "roundSeconds: 0.2\nlinks: [{id: line}]\nflows: [" + flows + "]\n");
  }

  private Process start(Path log, Object... arguments) throws IOException {
    ProcessBuilder command = Headroom.command(arguments);
    // Under nohup, it would inherit the deafness to SIGHUP.
    command.command().addAll(0, List.of("env", "--default-signal=HUP"));
    command.environment().put("HEADROOM_KEYSTORE_PASSWORD", PASSWORD);
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    processes.add(process);
    return process;
  }

  /** The command, and then the options, the last of which takes the value. */
  private static Object[] with(List<Object> options, Object value, Object... command) {
    List<Object> words = new ArrayList<>(List.of(command));
    words.addAll(options);
    words.add(value);
    return words.toArray();
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Server.PATIENCE).until(condition);
  }

  private static void keytool(String arguments) {
    ProcessBuilder command =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.command().addAll(List.of(arguments.split(" ", -1)));
    Headroom.finish(command.directory(keys.toFile())).succeeded();
  }
}
