package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server's life as its operator sees it: settings, plugins, and a restart without one. */
class AdminIT {
  @TempDir Path folder;

  @Tag("long")
  @Test
  void aRestartWithThePluginInUseMissingKeepsTheStateAndFallsBack() throws IOException {
    Path data = folder.resolve("data with spaces");
    Path jar = Files.write(folder.resolve("steady.jar"), Samples.plugin());
    List<Object> before;
    try (Server server = Server.start(data, "--policy", "greedy")) {
      server.call("PUT", "/networks/n", Samples.network()).is(201);
      assertThat(running(server)).isEqualTo("greedy");
      assertThat(Headroom.run("plugin", "install", jar, "--data", data).succeeded().out())
          .contains("policy steady");
      Samples.play(server, "n", 2);
      Headroom.run("use", "policy", "steady", "--data", data).succeeded();
      assertThat(Samples.play(server, "n", 1).at("/rates/video").asDouble())
          .isCloseTo(20, within(1e-4));
      before = Samples.everything(server, "n");
      server.kill();
    }
    assertThat(Headroom.run("status", "--data", data).err()).contains("no server runs");
    Files.delete(data.resolve("plugins/steady.jar"));

    try (Server server = Server.start(data)) {
      assertThat(Samples.everything(server, "n")).isEqualTo(before);
      assertThat(Headroom.run("status", "--data", data).succeeded().out())
          .contains(
              "round 2: policy steady: swap",
              "fallback",
              "problem: policy steady is not available");
      assertThat(Samples.play(server, "n", 1).at("/rates/video").asDouble()).isGreaterThan(21);

      // No round is played from here on: an idle network follows its services too.
      Files.copy(jar, data.resolve("plugins/steady.jar"));
      await().atMost(Server.PATIENCE).until(() -> running(server).equals("steady"));
      assertThat(
              Headroom.run("plugin", "list", "--data", data, "--json")
                  .json()
                  .at("/plugins/0/state")
                  .asText())
          .isEqualTo("active");
      Headroom.run("plugin", "remove", "steady", "--data", data).succeeded();
      await().atMost(Server.PATIENCE).until(() -> !running(server).equals("steady"));
    }
  }

  @Test
  void settingsComeFromTheConfigFolderWhileItRuns() throws IOException {
    Path config = Files.createDirectories(folder.resolve("config"));
    Path own =
        Files.writeString(
            config.resolve("org.headroom.server.cfg"),
            "maxNetworks = 1\nmaxFlows = 3\nmaxBodyBytes = 1000\nkeptRounds = 2\n");
    try (Server server = Server.start(folder, "--policy", "mean-field")) {
      server.call("PUT", "/networks/n", Samples.network()).is(201);
      server.call("PUT", "/networks/m", Samples.network()).refuses(422, "maxNetworks");
      server.call("PUT", "/networks/n", Samples.network() + " ".repeat(1000)).refuses(413, "1000");
      Samples.play(server, "n", 4);
      assertThat(server.observations("n"))
          .extracting(round -> round.path("round").asInt())
          .containsExactly(2, 3);
      server.call("PUT", "/networks/n/flows/third", "{'route': ['a-b']}").ok();
      server.call("PUT", "/networks/n/flows/fourth", "{'route': ['a-b']}").refuses(422, "maxFlows");

      Files.writeString(
          config.resolve("org.headroom.policy.meanfield.internal.MeanFieldFactory.cfg"),
          "gamma = 0.98\n");
      await().atMost(Server.PATIENCE).until(() -> running(server).equals("mean-field:gamma=0.98"));

      Files.writeString(own, "maxNetworks = many\n");
      await()
          .atMost(Server.PATIENCE)
          .until(() -> server.get("/status").path("problems").toString().contains("many"));
      server.call("PUT", "/networks/m", Samples.network()).refuses(422, "maxNetworks");
      Files.delete(own);
      await()
          .atMost(Server.PATIENCE)
          .until(() -> server.call("PUT", "/networks/m", Samples.network()).status() == 201);
    }
  }

  private static String running(Server server) {
    return server.get("/networks/n/status").at("/services/policy/running").asText();
  }
}
