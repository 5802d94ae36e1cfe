package org.headroom.it.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code headroom run}. One server on loopback plays the API, and a company's proxy too. */
class RunIT {
  private static final List<String> ASKED = new CopyOnWriteArrayList<>();

  @TempDir private static Path shared;
  private static HttpServer far;
  private static String url;
  private static Server proxy;

  @TempDir private Path folder;

  /** Most tests join this proxy, which spares each a start of its own. */
  @BeforeAll
  static void start() throws IOException {
    far = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    far.createContext(
        "/",
        call -> {
          ASKED.add(call.getRequestURI().toString());
          call.sendResponseHeaders(200, 5);
          call.getResponseBody().write("hello".getBytes(UTF_8));
          call.close();
        });
    far.start();
    url = "http://127.0.0.1:" + far.getAddress().getPort();
    Path file =
        Files.writeString(
            shared.resolve("proxy.yaml"),
            "{links: [{id: dsl}], flows: [{id: own, route: [dsl], listen: %d}]}"
                .formatted(Ports.free()));
    proxy = new Server(Headroom.command("proxy", file, "--json", "--port=0", "--data", shared));
  }

  @BeforeEach
  void forget() {
    ASKED.clear();
  }

  @AfterAll
  static void stop() throws IOException {
    proxy.close();
    far.stop(0);
  }

  @Test
  void inputOutputDescriptorsArgumentsAndStatusAreTheCommandsOwn() {
    String script =
        """
        echo 3 >three
        echo in | home=kept LC_ALL=C "$0" run --data "$1" sh -c \\
          'cat; cat <&3; printf "[%s]" "$@" "$home" "$LC_ALL"; echo err >&2; exit 7' \\
          sh --verbose '' "it's  *" @three -- 3<three
        """;
    Headroom.Result result =
        Headroom.finish(
            clean(
                new ProcessBuilder(
                    "sh", "-c", script, Headroom.HOME + "/bin/headroom", shared.toString())));
    assertThat(result.out()).isEqualTo("in\n3\n[--verbose][][it's  *][@three][--][kept][C]");
    assertThat(result.status()).isEqualTo(7);
    assertThat(result.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("err"),
            line -> assertThat(line).contains("ignored the proxy", "$https_proxy"));
  }

  @ParameterizedTest
  @CsvSource({"TERM", "INT", "HUP", "USR1"})
  void aSignalReachesTheCommandWhosePortStillWorks(String signal) throws Exception {
    String script = "trap 'curl -s %s/bye; exit 5' %s; : >ready; while :; do sleep 0.1; done";
    ProcessBuilder command = run(shared, "sh", "-c", script.formatted(url, signal));
    // A build that runs in the background ignores INT, and so would all that it starts.
    command.command().addAll(0, List.of("env", "--default-signal"));
    Process process = command.start();
    eventually(() -> Files.exists(folder.resolve("ready")));
    Headroom.finish(new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()));
    assertThat(process.getErrorStream()).asString(UTF_8).contains("sh sent");
    assertThat(process.waitFor()).isEqualTo(5);
    assertThat(ASKED).containsExactly("/bye");
  }

  @Test
  void itJoinsTheLinksOfARunningProxyWhileItRuns() throws Exception {
    Process process = run(shared, "--weight", 3, "--group=pc", "--group-weight=5", "cat").start();
    eventually(() -> proxy.get("/networks/proxy").toString().contains("\"cat-"));
    assertThat(proxy.get("/networks/proxy").path("flows"))
        .anyMatch(flow -> flow.path("weight").asInt() == 3 && flow.toString().contains("dsl"));
    assertThat(proxy.get("/networks/proxy").path("groups"))
        .hasToString("[{\"id\":\"pc\",\"weight\":5}]");
    eventually(() -> proxy.get("/networks/proxy/view").findValues("listen").size() == 2);
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
    eventually(() -> !proxy.get("/networks/proxy").toString().contains("\"cat-"));
  }

  @Test
  void onlyHeadroomGoesThroughTheCompanysProxy() {
    String job = "curl -s $API/a; curl -s $HEADROOM_URL/b";
    ProcessBuilder command =
        run(shared, "--target=http://api.invalid/v1", "--env=API", "--", "sh", "-c", job);
    command.environment().put("http_proxy", url);
    Headroom.Result result = Headroom.finish(command).succeeded();
    assertThat(result.out()).isEqualTo("hellohello");
    assertThat(result.err()).hasLineCount(1).contains("made 2 requests", "waited");
    assertThat(ASKED).containsExactly("http://api.invalid/v1/a", "http://api.invalid/v1/b");
  }

  @ParameterizedTest
  @CsvSource({
    "--weight=0 true,2,--weight",
    "--env=A true,2,--target",
    "--group-weight=2 true,2,--group",
    "--target=api.example.org true,2,http or https",
    "--wieght=1 true,2,--wieght",
    "--weight=1,2,COMMAND",
    "no-such-program,127,no-such-program"
  })
  void aMistakeGetsOneLine(String arguments, int status, String words) {
    Headroom.Result result = Headroom.finish(run(shared, (Object[]) arguments.split(" ")));
    assertThat(result.err()).hasLineCount(1).contains(words);
    assertThat(result.status()).isEqualTo(status);
  }

  @Tag("long")
  @Test
  void commandsStartOneProxyThatIsReplacedIfItDiesAndEndsAfterThem() throws Exception {
    Path data = folder.resolve("state/headroom");
    List<Process> commands = new ArrayList<>();
    try {
      for (int i = 0; i < 3; i++) {
        String job = ": >ready%d; cat; curl -s --retry 99 --retry-delay 1 --retry-all-errors %s";
        ProcessBuilder command = clean(Headroom.command("run", "sh", "-c", job.formatted(i, url)));
        command.environment().put("XDG_STATE_HOME", data.getParent().toString());
        commands.add(command.start());
      }
      eventually(() -> Stream.of(0, 1, 2).allMatch(i -> Files.exists(folder.resolve("ready" + i))));
      assertThat(proxiesOn(data)).hasSize(1);
      proxiesOn(data).forEach(ProcessHandle::destroyForcibly);
      for (Process command : commands) {
        command.getOutputStream().close();
        assertThat(command.getInputStream()).hasContent("hello");
        assertThat(command.waitFor()).isZero();
      }
      eventually(() -> proxiesOn(data).isEmpty());
      assertThat(data.resolve("run.log"))
          .content()
          .doesNotContain(Files.readString(data.resolve("token")).strip());
      try (Server later = Server.start(data)) {
        assertThat(later.get("/networks/run-uplink").toString()).contains("uplink");
      }
    } finally {
      commands.forEach(Process::destroy);
      proxiesOn(data).forEach(ProcessHandle::destroy);
    }
  }

  private static List<ProcessHandle> proxiesOn(Path data) {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().commandLine().orElse("").endsWith("--data=" + data))
        .toList();
  }

  private ProcessBuilder run(Path data, Object... arguments) {
    return clean(
        Headroom.command(
            Stream.concat(Stream.of("run", "--data", data), Stream.of(arguments)).toArray()));
  }

  private ProcessBuilder clean(ProcessBuilder command) {
    command.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    return command.directory(folder.toFile());
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Server.PATIENCE).until(condition);
  }
}
