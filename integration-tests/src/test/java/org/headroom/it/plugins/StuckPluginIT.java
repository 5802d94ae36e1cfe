package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A policy under {@code serve} hangs and ignores its interrupt, until the test lets it go. */
public class StuckPluginIT {
  private static final String ROUTE = "/networks/stuck";

  @Tag("long")
  @Test
  void isNamedInTheStatusAndTriedAgainOnceItEnds(@TempDir Path temp) throws IOException {
    try (Server server = Server.start(temp.resolve("data"), "--deadline", 10)) {
      hangAndRecover(server, temp, "problem: the thread headroom-policy-probe-");

      assertThat(server.log())
          .containsPattern("\\A[\\d :-]+ loaded probe.jar \\(probe 1.0.0\\): policy/probe\n")
          .containsOnlyOnce(" warning: the thread headroom-policy-probe-");
    }
  }

  /** Plays it through on a server whose data folder is {@code data} in {@code temp}. */
  public static void hangAndRecover(Server server, Path temp, String statusLine)
      throws IOException {
    Path go = temp.resolve("go");
    String plan =
        """
        while (!new java.io.File("%s").exists()) {
          try { Thread.sleep(20); } catch (InterruptedException ignored) {}
        }
        return now.aim(link -> 7);
        """
            .formatted(go);
    server
        .call("PUT", "/plugins/probe.jar", Jars.bundle("probe", List.of(Jars.probe(plan, ""))))
        .ok();
    String network =
        """
        {'format': 1, 'links': [{'id': 'a', 'prior': {'mean': 100, 'sd': 10}}],
         'flows': [{'id': 'f', 'route': ['a']}]}
        """;
    server.call("PUT", ROUTE, network).ok();
    server.call("PUT", ROUTE + "/services/policy", "{'use': 'probe'}").ok();

    round(server);
    assertThat(round(server)).as("the fallback's rate").isGreaterThan(50);
    String status = Headroom.run("status", "--data", temp.resolve("data")).succeeded().out();
    assertThat(status.lines().filter(line -> line.startsWith(statusLine)))
        .singleElement()
        .asString()
        .contains("was interrupted and still runs in plugins.probe.Probe.");

    Files.createFile(go);
    await().atMost(Server.PATIENCE).until(() -> Math.abs(round(server) - 7) < 1e-3);
    assertThat(server.get("/status").required("problems")).isEmpty();
    assertThat(server.get(ROUTE + "/status").required("problems")).isEmpty();
  }

  /** Closes a round, and returns the flow's next rate. */
  private static double round(Server server) {
    JsonNode now = server.get(ROUTE + "/allocation");
    String round = "{'round': %s, 'rates': %s, 'congested': []}";
    server
        .call("POST", ROUTE + "/rounds", round.formatted(now.get("round"), now.get("rates")))
        .ok();
    return server.get(ROUTE + "/allocation").requiredAt("/rates/f").asDouble();
  }
}
