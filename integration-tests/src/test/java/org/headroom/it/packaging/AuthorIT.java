package org.headroom.it.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.plugins.Jars;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's author at work with one file, in an unpacked distribution, making mistakes. */
public class AuthorIT {
  public static final String TIMID =
      """
      import org.headroom.api.service.*;

      @Provides(name = "timid")
      public class Timid implements Policy.Factory {
        public Policy create(Context context) {
          return now -> now.aim(link -> now.loadAtRisk(link, 0.02));
        }
      }
      """;
  private static final String TUNABLE =
      TIMID
          .replace("0.02", "context.settings(Config.class).risk()")
          .replace(
              "  public Policy",
              "  @interface Config { double risk() default 0.02; } public Policy");
  private static final String SMALL = " --links 4 --flows 9 --hops 2 --runs 1 --steps 50";
  private static final String NETWORK =
      """
      {'format': 1, 'links': [{'id': 'a', 'prior': {'mean': 100, 'sd': 10}}],
       'flows': [{'id': 'f', 'route': ['a']}]}
      """;

  @TempDir private Path work;
  private Path home;

  @BeforeEach
  void unpack() throws IOException {
    home = Archives.unpacked();
  }

  @Test
  void aServerFollowsEditsAndExplainsMistakes() throws IOException {
    Path classes = work.resolve("classes.log");
    ProcessBuilder serve = Archives.command(home, work, "serve --json --port 0".split(" "));
    serve.environment().merge("JAVA_OPTS", " -Xlog:class+load:file=" + classes, String::concat);
    try (Server server = new Server(serve)) {
      server.call("PUT", "/networks/n", NETWORK).ok();
      assertThat(classes)
          .content()
          .contains("WatchedFolder")
          .doesNotContain("javac", "javax.tools");

      Path file = Files.writeString(work.resolve("headroom-data/plugins/Timid.java"), TUNABLE);
      // No wait: choosing a service makes the server read its folder first.
      server.call("PUT", "/networks/n/services/policy", "{'use': 'timid:risk=0.1'}").ok();
      assertThat(run("services").succeeded().out()).contains("timid", "risk=0.02");
      round(server);
      JsonNode beliefs = server.get("/networks/n/beliefs");

      Files.writeString(file, TUNABLE.replace("now.aim", "now.aims"));
      String error = "Timid.java:6: error: cannot find symbol";
      await().atMost(Server.PATIENCE).until(() -> server.log().contains(error));
      assertThat(server.get("/status").at("/problems/0").asText()).startsWith(error);
      assertThat(policy(server).path("running").asText()).isEqualTo("timid:risk=0.1");
      server
          .call("PUT", "/networks/n/services/policy", "{'use': 'bold'}")
          .refuses(400, "no policy 'bold'", error);

      Files.writeString(work.resolve("Timid.java"), TUNABLE.replace("risk()", "danger()"));
      Headroom.Result renamed = run("plugin install Timid.java").succeeded();
      assertThat(renamed.out()).contains("a fallback has taken over");
      assertThat(renamed.err()).contains("network n: ", "no setting 'risk'", "danger");
      assertThat(server.get("/networks/n/beliefs")).isEqualTo(beliefs);

      String throwing = TUNABLE.replace("link ->", "link -> now.belief(7).sd() +");
      assertThat(install(server, throwing).path("fallbacks")).isEmpty();
      round(server);
      String frame = "(Timid.java:6)";
      assertThat(policy(server).path("problem").asText()).contains("IndexOutOfBounds", frame);
      assertThat(server.log()).contains(frame).doesNotContain("org.headroom.controller.");

      assertThat(
              install(server, TUNABLE.replace("\"timid\"", "\"shy\"")).at("/fallbacks/0").asText())
          .contains("the new version has no policy timid");

      byte[] noComponent = Jars.bundle("timid", List.of("package plugins.timid; " + TIMID));
      server
          .call("PUT", "/plugins/timid.jar", noComponent)
          .refuses(400, "plugins.timid.Timid", "no @Component");
    }
  }

  @Test
  void anEndlessLoopIsPointedOut() throws Exception {
    Files.writeString(
        work.resolve("Timid.java"),
        TIMID.replaceFirst(
            "now.aim.*", "{ while (true) java.util.concurrent.locks.LockSupport.park(); };"));
    Path err = work.resolve("err.txt");
    String line = "compare --plugins Timid.java --policy timid" + SMALL;
    Process compare =
        Archives.command(home, work, line.split(" ")).redirectError(err.toFile()).start();
    try {
      await()
          .atMost(Server.PATIENCE)
          .untilAsserted(
              () -> assertThat(err).content().contains("endless loop", "(Timid.java:6)"));
    } finally {
      compare.destroy();
      compare.waitFor();
    }
  }

  @Test
  void aPackagedFileRunsWhereThereIsNoCompiler() throws IOException {
    Files.writeString(work.resolve("Timid.java"), TIMID);
    run("package --feature study --bundle Timid.java --out lab").succeeded();
    Path lab = work.resolve("lab");
    assertThat(
            withoutCompiler(lab, "compare --json --policy timid" + SMALL)
                .json()
                .at("/arms/0/label")
                .asText())
        .isEqualTo("timid");
    Headroom.Result refused = withoutCompiler(lab, "services --plugins Timid.java");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("Timid.java cannot be compiled", "set JAVA_HOME to a JDK");
  }

  private Headroom.Result run(String line) {
    return Headroom.finish(Archives.command(home, work, line.split(" ")));
  }

  private Headroom.Result withoutCompiler(Path installation, String line) {
    ProcessBuilder command = Archives.command(installation, work, line.split(" "));
    command
        .environment()
        .merge("JAVA_OPTS", " --limit-modules java.se,jdk.unsupported", String::concat);
    return Headroom.finish(command);
  }

  private static JsonNode install(Server server, String source) {
    return server.call("PUT", "/plugins/Timid.java", source.getBytes(UTF_8)).ok();
  }

  private static JsonNode policy(Server server) {
    return server.get("/networks/n/status").at("/services/policy");
  }

  private static void round(Server server) {
    JsonNode now = server.get("/networks/n/allocation");
    String round = "{'round': %s, 'rates': %s, 'congested': []}";
    server
        .call("POST", "/networks/n/rounds", round.formatted(now.get("round"), now.get("rates")))
        .ok();
  }
}
