package org.headroom.it.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes a server safe to leave running. */
class SafeDefaultsIT {
  @TempDir private Path data;

  @Test
  void theJoinTokenJoinsAndReportsAndOpensNothingElse() throws IOException {
    try (Server server = Server.start(data)) {
      server.call("PUT", "/networks/n", Samples.network()).is(201);
      String join = Files.readString(data.resolve("join-token")).strip();
      String flow = "/networks/n/flows/guest";
      server.callAs(join, "PUT", flow, "{'route': ['a-b']}").ok();
      server.callAs(join, "POST", flow + "/reports", "{'rate': 1, 'congested': false}").ok();
      assertThat(OpenApi.operations())
          .filteredOn(one -> !one.template().contains("/flows/") && !one.security().isEmpty())
          .hasSizeGreaterThan(15)
          .allSatisfy(
              one ->
                  server
                      .send(
                          join,
                          one.method(),
                          one.template().replaceAll("\\{\\w+}", "n"),
                          new byte[0])
                      .refuses(403, "only join"));

      Path file =
          Files.writeString(
              data.resolve("laptop.yaml"),
              "{links: [{id: a-b}], flows: [{id: laptop, route: [a-b], listen: %d}]}"
                  .formatted(Ports.free()));
      Process proxy =
          Headroom.command(
                  "proxy",
                  file,
                  "--server",
                  server.url(),
                  "--network",
                  "n",
                  "--token-file",
                  data.resolve("join-token"))
              .start();
      try {
        await()
            .atMost(Server.PATIENCE)
            .until(
                () ->
                    !proxy.isAlive()
                        || server.get("/networks/n/allocation").get("rates").has("laptop"));
        assertThat(proxy.isAlive()).isTrue();
      } finally {
        proxy.destroyForcibly().onExit().join();
      }
    }
  }

  /**
   * The proxy also takes {@code --insecure}, which the refusal of a plain {@code --bind} advises.
   */
  @ParameterizedTest
  @ValueSource(strings = {"serve --verbose", "proxy flows.yaml --insecure --json"})
  void theTokenIsInNoOutputThatCouldBeKept(String command) throws IOException {
    Files.writeString(
        data.resolve("flows.yaml"),
        "{links: [{id: l}], flows: [{id: f, route: [l], listen: %d}]}".formatted(Ports.free()));
    Path log = data.resolve("log");
    Process process =
        Headroom.command((Object[]) (command + " --port 0 --data .").split(" "))
            .directory(data.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await()
          .atMost(Server.PATIENCE)
          .until(
              () ->
                  !process.isAlive()
                      || Files.readString(log).matches("(?s).*[Dd]ashboard\"? ?: .*\n.*"));
    } finally {
      process.destroy();
      process.onExit().join();
    }
    assertThat(log)
        .content()
        .contains(Files.readString(data.resolve("url")) + "/")
        .doesNotContain(Files.readString(data.resolve("token")));
  }

  @Test
  void aReceivedFileIsConfirmedOnlyWhenItsFolderIsSynced() throws Exception {
    assumeTrue(Headroom.finish(new ProcessBuilder("sh", "-c", "strace true")).status() == 0);
    Path inbox = Files.createDirectory(data.resolve("inbox"));
    Path trace = data.resolve("trace");
    int port = Ports.free();
    ProcessBuilder receive =
        Headroom.command("receive", "--out", inbox, "--count=1", "--port", port);
    receive
        .command()
        .addAll(
            0,
            List.of(
                "strace",
                "-fy",
                "--seccomp-bpf",
                "-e",
                "trace=/^rename,fsync,write",
                "-o",
                "" + trace));
    Path log = data.resolve("log");
    Process receiver = receive.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      await()
          .atMost(Server.PATIENCE)
          .until(() -> !receiver.isAlive() || Files.readString(log).contains("Receiving"));
      Headroom.run(
              "send",
              "127.0.0.1:" + port,
              Files.writeString(data.resolve("note"), "text"),
              "--unpaced")
          .succeeded();
      assertThat(receiver.waitFor()).isZero();
    } finally {
      receiver.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(trace)
        .content()
        .containsPattern(
            "(?s)rename[^\\n]*inbox/note.*fsync\\(\\d+<[^>]*/inbox>.*write\\(\\d+<(socket|TCP)");
  }

  @Test
  void aFullHeapGetsItsCureAndAClientThatLeftNoStackTrace() throws IOException {
    ProcessBuilder command = Server.command(data, "--deadline", 60);
    command.environment().merge("JAVA_OPTS", " -Xmx160m", String::concat);
    try (Server server = new Server(command)) {
      String flows =
          IntStream.range(0, 30_000)
              .mapToObj(i -> "{'id': '%s%d', 'route': ['l']}".formatted("f".repeat(200), i))
              .collect(Collectors.joining(","));
      server
          .call(
              "PUT",
              "/networks/n",
              "{'links': [{'id': 'l', 'prior': {'mean': 9, 'sd': 3}}], 'flows': [" + flows + "]}")
          .is(201);
      try (Socket client = new Socket()) {
        // The answer is too large for the buffers, so the server is still writing it.
        client.setReceiveBufferSize(1024);
        client.connect(new InetSocketAddress(server.url().getHost(), server.url().getPort()));
        client
            .getOutputStream()
            .write(
                "GET /api/v1/networks/n HTTP/1.1\r\nHost: h\r\nAuthorization: Bearer %s\r\n\r\n"
                    .formatted(server.token())
                    .getBytes(UTF_8));
        assertThat(client.getInputStream().read()).isEqualTo('H');
        client.setSoLinger(true, 0);
      }

      server
          .call("PUT", "/networks/huge", new byte[170 << 20])
          .refuses(503, "out of memory", "-Xmx");

      assertThat(server.get("/networks").findValuesAsText("id")).containsExactly("n");
      assertThat(server.log().lines()).singleElement().asString().contains("out of memory");
    }
  }
}
