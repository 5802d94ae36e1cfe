package org.headroom.it.server;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.headroom.it.plugins.Jars;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An ordinary settings file works; a bad one keeps the last good values, and status says why. */
class SettingsIT {
  private static final String PLUGIN =
      """
      package plugins.level;
      import org.headroom.api.service.*;
      import org.osgi.service.metatype.annotations.*;
      @org.osgi.service.component.annotations.Component
      @Designate(ocd = Level.Config.class)
      @Provides(name = "level")
      public class Level implements Policy.Factory {
        @ObjectClassDefinition(description = "Aims at a level.")
        public @interface Config { int level() default 30; }
        public Policy create(Context context) {
          int level = context.settings(Config.class).level();
          return now -> now.aim(link -> level);
        }
      }
      """;

  @TempDir Path data;

  @Tag("long")
  @Test
  void throughEditsAndARestart() throws IOException {
    Path config = Files.createDirectory(data.resolve("config"));
    Path risk = Files.writeString(config.resolve("policy.risk.cfg"), "\uFEFFrisk = 0.01\r\n");
    Path own = Files.writeString(config.resolve("server.cfg"), "MaxNetworks = 2 \n", UTF_16);
    Path level = Files.writeString(config.resolve("policy.level.cfg"), "level = 12 # low\n");
    try (Server server = Server.start(data, "--policy", "risk", "--deadline", 60)) {
      server.call("PUT", "/networks/n", Samples.network()).is(201);
      assertThat(policy(server, "n")).isEqualTo("risk:risk=0.01");
      assertThat(problems(server)).contains("policy.level.cfg is for nothing that is installed");

      server.call("PUT", "/plugins/level.jar", Jars.bundle("level", List.of(PLUGIN))).ok();
      server.call("PUT", "/networks/m", Samples.network("'services': {'policy': 'level'}")).is(201);
      eventually(() -> assertThat(policy(server, "m")).isEqualTo("level:level=12"));
      eventually(() -> assertThat(problems(server)).isEqualTo("[]"));

      Files.writeString(risk, "risc = 0.02\n");
      eventually(() -> assertThat(problems(server)).contains("'risc'", "did you mean 'risk'"));
      Files.writeString(risk, "risk = 0,02\n");
      Files.writeString(level, "level = 1.5\n");
      Files.writeString(own, "maxNetworks = C:\\users\n");
      eventually(() -> assertThat(problems(server)).contains("'0,02'", "whole number", "users"));
      assertLastGoodValuesHold(server);
    }
    try (Server server = Server.start(data, "--deadline", 60)) {
      assertThat(problems(server)).contains("'0,02'", "whole number", "users");
      assertLastGoodValuesHold(server);

      Files.move(config, data.resolve("config.old"));
      eventually(() -> assertThat(policy(server, "n")).isEqualTo("risk"));
      Files.createDirectory(config);
      Files.writeString(
          config.resolve("org.headroom.policy.risk.internal.RiskFactory.cfg"), "RISK = 0.03");
      eventually(() -> assertThat(policy(server, "n")).isEqualTo("risk:risk=0.03"));
      assertThat(problems(server)).isEqualTo("[]");

      Files.writeString(risk, "risk = 0.04");
      eventually(() -> assertThat(policy(server, "n")).isEqualTo("risk:risk=0.04"));
      assertThat(problems(server)).contains("RiskFactory.cfg is left out");
    }
  }

  private static void assertLastGoodValuesHold(Server server) {
    assertThat(policy(server, "n")).isEqualTo("risk:risk=0.01");
    assertThat(policy(server, "m")).isEqualTo("level:level=12");
    assertThat(server.get("/networks/n/status").path("events")).isEmpty();
    server.call("PUT", "/networks/third", Samples.network()).refuses(422, "maxNetworks");
  }

  private static String policy(Server server, String network) {
    return server.get("/networks/" + network + "/status").at("/services/policy/running").asText();
  }

  private static String problems(Server server) {
    return server.get("/status").path("problems").toString();
  }

  private static void eventually(ThrowingRunnable check) {
    await().atMost(Server.PATIENCE).untilAsserted(check);
  }
}
