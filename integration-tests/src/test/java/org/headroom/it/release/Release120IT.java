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

/**
 * What release 1.2.0 stored opens whole: groups, facts, findings, a found link and charts. The
 * script {@code record-data} beside it shows how.
 */
class Release120IT {
  private static final Path FILES = Release.FILES.resolveSibling("release-1.2.0");
  private static final String BASE = "/networks/office";

  @Test
  void aDataFolderOpensWholeAndGoesOn(@TempDir Path data) throws IOException {
    for (String file : List.of("state.db", "token", "join-token")) {
      Files.copy(FILES.resolve("data").resolve(file), data.resolve(file));
    }
    try (Server server = Server.start(data, "--deadline", 60)) {
      Release.assertKeeps(server.get(BASE), answer("network"), "network");
      for (String part : List.of("allocation", "beliefs", "learnt", "status")) {
        Release.assertKeeps(server.get(BASE + "/" + part), answer(part), part);
      }
      Release.assertKeeps(
          server.get(BASE + "/history?link=a-b&link=b-c"), answer("history"), "history");
      Release.assertKeeps(
          Headroom.JSON.valueToTree(server.observations("office")),
          answer("observations"),
          "observations");
      String token = Files.readString(FILES.resolve("answers/sync.token")).strip();
      server.callAs(token, "GET", BASE + "/flows/sync", "").ok();

      server.call("POST", BASE + "/rounds", "{'round': 12, 'rates': {}}").ok();

      JsonNode closed = server.observations("office").get(12);
      assertThat(List.of("/rates", "/sent", "/limit", "/values/marked"))
          .map(fact -> closed.at(fact + "/sync").doubleValue())
          .containsExactly(41.5, 44.0, 95.0, 0.25);
      assertThat(server.get("/status").findValues("problems")).allMatch(JsonNode::isEmpty);
      assertThat(server.get(BASE + "/status").path("events").findValuesAsText("type"))
          .doesNotContain("fault");
    }
  }

  private static JsonNode answer(String part) throws IOException {
    return Headroom.JSON.readTree(FILES.resolve("answers/" + part + ".json").toFile());
  }
}
