package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that drops a setting still runs where that setting was stored. */
class RetiredSettingsIT {
  private static final String PLUGIN =
      """
      import org.headroom.api.service.*;
      @Provides(name = "level"%s)
      public class Level implements Policy.Factory {
        public @interface Config {
          double target() default 30;
          %s
        }
        public Policy create(Context context) {
          double target = context.settings(Config.class).target();
          return now -> now.aim(link -> target);
        }
      }
      """;

  @Test
  void aStoredNetworkAndASettingsFileStillOpen(@TempDir Path data) throws IOException {
    Path plugin = Files.createDirectory(data.resolve("plugins")).resolve("Level.java");
    Files.writeString(plugin, PLUGIN.formatted("", "double spare() default 1;"));
    Files.writeString(
        Files.createDirectory(data.resolve("config")).resolve("policy.level.cfg"),
        "spare = 3\ntarget = 20\n");
    try (Server server = Server.start(data, "--deadline", 60)) {
      server
          .call("PUT", "/networks/n", Samples.network("'services': {'policy': 'level:spare=2'}"))
          .is(201);
    }

    Files.writeString(plugin, PLUGIN.formatted(", retired = \"spare\"", ""));

    try (Server server = Server.start(data, "--deadline", 60)) {
      JsonNode status = server.get("/status");
      assertThat(status.findValues("problems")).allMatch(JsonNode::isEmpty);
      assertThat(status.at("/networks/0/services/policy/running").asText())
          .isEqualTo("level:target=20");
      server
          .call("PUT", "/networks/n/services/policy", "{'use': 'level:spore=2'}")
          .refuses(400, "no setting 'spore'");
    }
  }
}
