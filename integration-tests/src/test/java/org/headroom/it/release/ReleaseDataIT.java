package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A data folder of the release opens whole, and its networks go on. Each has played 8 rounds. */
class ReleaseDataIT {
  private static Path data;
  private static Server server;

  @BeforeAll
  static void open(@TempDir Path temp) throws IOException {
    data = Release.copy("data", temp);
    // What is tested has then been through this release's own store as well.
    Server.start(data, "--deadline", 60).close();
    server = Server.start(data, "--deadline", 60);
  }

  @AfterAll
  static void close() throws IOException {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"named", "paper", "plugin"})
  void aNetworkThatNamesItsServicesGoesOnWithWhatTheyKnew(String id) throws IOException {
    assertWhole(id);
    String answers = "answers/" + id + "/";

    JsonNode next =
        server.call("POST", route(id, "rounds"), Release.json(answers + "next-round.json")).ok();

    assertThat(next.required("round").asInt()).isEqualTo(9);
    assertRunsAsThen(id, "policy");
    assertRunsAsThen(id, "inference");
    // Had the services lost what they knew, this link would be back near its prior of 50 ± 17.
    JsonNode tight = server.get(route(id, "beliefs")).requiredAt("/links/b-c");
    assertThat(tight.required("mean").asDouble()).isBetween(60.0, 68.0);
    assertThat(tight.required("sd").asDouble()).isLessThan(4);
  }

  @Test
  void joinedFlowsKeepTheirTokensAndTheReportsOfTheOpenRound() throws IOException {
    assertWhole("defaults");
    String token = Files.readString(Release.FILES.resolve("answers/sync.token")).strip();
    assertThat(server.callAs(token, "GET", route("defaults", "flows/sync"), "").ok().path("rate"))
        .isEqualTo(server.get(route("defaults", "allocation")).at("/rates/sync"));

    // With shorter rounds the timer closes the open one.
    ObjectNode network = (ObjectNode) Release.json("answers/defaults/network.json");
    server.call("PUT", "/networks/defaults", network.put("roundSeconds", 0.1)).ok();
    await().atMost(Server.PATIENCE).until(() -> server.observations("defaults").size() > 8);

    JsonNode closed = server.observations("defaults").get(8);
    assertThat(closed.at("/rates/sync").doubleValue()).isEqualTo(41.5);
    assertThat(closed.at("/rates/chat").doubleValue()).isEqualTo(12.25);
    assertThat(closed.path("congested")).extracting(JsonNode::asText).containsExactly("sync");
  }

  @Test
  void settingsFilesApplyUnderTheirOldNames() throws IOException {
    assertThat(server.get(route("named", "status")).at("/services/policy/running").asText())
        .isEqualTo("risk:risk=0.03");
    server
        .call("PUT", "/networks/fifth", Release.json("answers/named/network.json"))
        .refuses(422, "maxNetworks");
  }

  @Test
  void everyServiceKeepsItsNameAndThatOfItsSettingsFile() throws IOException {
    List<JsonNode> offered = server.get("/services").findParents("pid");
    for (JsonNode service : Release.json("answers/services.json")) {
      assertThat(offered)
          .filteredOn(now -> now.path("name").equals(service.path("name")))
          .extracting(now -> now.path("pid").asText())
          .as("the pid of %s", service.path("name"))
          .contains(service.path("pid").asText());
    }
  }

  @Test
  void theAdministratorKeepsTheTokenAndThePlugin() throws IOException {
    assertThat(server.token())
        .isEqualTo(Files.readString(Release.FILES.resolve("data/token")).strip());
    assertThat(Headroom.run("plugin", "list", "--data", data).succeeded().out())
        .containsPattern("old-policy.jar.*active");
  }

  private static void assertWhole(String id) throws IOException {
    String answers = "answers/" + id + "/";
    Release.assertKeeps(server.get("/networks/" + id), Release.json(answers + "network.json"), id);
    for (String part : List.of("allocation", "beliefs")) {
      Release.assertKeeps(
          server.get(route(id, part)), Release.json(answers + part + ".json"), part);
    }
    JsonNode view = server.get(route(id, "view"));
    for (String part : List.of("links", "flows")) {
      Release.assertKeeps(view.path(part), Release.json(answers + "view.json").path(part), part);
    }
    List<JsonNode> rounds = server.observations(id);
    List<String> lines = Files.readAllLines(Release.FILES.resolve(answers + "observations.jsonl"));
    assertThat(rounds).hasSameSizeAs(lines);
    for (int i = 0; i < lines.size(); i++) {
      Release.assertKeeps(rounds.get(i), Headroom.JSON.readTree(lines.get(i)), "round " + i);
    }
    JsonNode status = server.get(route(id, "status"));
    assertThat(status.required("problems")).isEmpty();
    JsonNode events = Release.json(answers + "status.json").path("events");
    for (int i = 0; i < events.size(); i++) {
      Release.assertKeeps(status.path("events").path(i), events.get(i), "event " + i);
    }
  }

  private static void assertRunsAsThen(String id, String kind) throws IOException {
    String running = "/services/" + kind + "/running";
    assertThat(server.get(route(id, "status")).at(running).asText())
        .isEqualTo(Release.json("answers/" + id + "/status.json").requiredAt(running).asText());
  }

  private static String route(String id, String part) {
    return "/networks/" + id + "/" + part;
  }
}
