package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 1.1.0 stored opens whole. The script {@code record-data} beside it shows how. */
class Release110IT {
  private static final Path FILES = Release.FILES.resolveSibling("release-1.1.0");

  @Test
  void aDataFolderOpensWholeAndGoesOn(@TempDir Path data) throws IOException {
    Files.createDirectory(data.resolve("config"));
    for (String file :
        List.of("state.db", "token", "last-good-settings", "config/inference.adaptive.cfg")) {
      Files.copy(FILES.resolve("data").resolve(file), data.resolve(file));
    }
    // What is tested has then been through this release's own store as well.
    Server.start(data, "--deadline", 60).close();
    try (Server server = Server.start(data, "--deadline", 60)) {
      assertThat(server.get("/status").findValues("problems")).allMatch(JsonNode::isEmpty);
      for (String id : List.of("defaults", "retired")) {
        String base = "/networks/" + id;
        Release.assertKeeps(server.get(base + "/allocation"), answer(id, "allocation"), id);
        Release.assertKeeps(server.get(base + "/beliefs"), answer(id, "beliefs"), id);
        Release.assertKeeps(
            Headroom.JSON.valueToTree(server.observations(id)), answer(id, "observations"), id);
        assertThat(server.get(base + "/status").at("/services/inference/running").asText())
            .startsWith("adaptive");
      }
      String token = Files.readString(FILES.resolve("answers/sync.token")).strip();
      server.callAs(token, "GET", "/networks/defaults/flows/sync", "").ok();

      server.call("POST", "/networks/defaults/rounds", "{'round': 12, 'rates': {}}").ok();

      JsonNode closed = server.observations("defaults").get(12);
      assertThat(closed.at("/rates/sync").doubleValue()).isEqualTo(41.5);
      assertThat(closed.path("congested")).extracting(JsonNode::asText).containsExactly("sync");
    }
  }

  @Test
  void aManifestThatNamesARetiredSettingRunsAgain(@TempDir Path temp) {
    JsonNode summary =
        Headroom.run(
                "sweep",
                FILES.resolve("results/manifest.json"),
                "--out",
                temp.resolve("again"),
                "--json")
            .json();

    assertThat(summary.requiredAt("/arms/0/resolved").toString()).contains("adaptive");
  }

  private static JsonNode answer(String id, String part) throws IOException {
    return Headroom.JSON.readTree(FILES.resolve("answers/" + id + "-" + part + ".json").toFile());
  }
}
