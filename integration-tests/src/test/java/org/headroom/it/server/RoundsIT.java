package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
record RoundsIT(Server server) {
  @Test
  void learnsTheTightLinkAndSharesItByWeight() {
    server.call("PUT", "/networks/learn", Samples.network()).is(201);
    JsonNode rates = Samples.play(server, "learn", 40).path("rates");

    assertThat(server.get("/networks/learn/beliefs").at("/links/b-c/mean").asDouble())
        .isCloseTo(Samples.B_C, withinPercentage(5));
    assertThat(rates.path("video").asDouble())
        .isCloseTo(2 * rates.path("backup").asDouble(), withinPercentage(0.1));
    JsonNode history = server.get("/networks/learn/history?link=b-c&since=39");
    assertThat(history.path("rounds").toString()).isEqualTo("[39,40]");
    assertThat(history.at("/links/b-c/load/1").asDouble())
        .isCloseTo(3 * rates.path("backup").asDouble(), withinPercentage(0.1));
  }

  @Test
  void aRoundSentTwiceCountsOnceAndAnyOtherIsRefused() {
    server.call("PUT", "/networks/twice", Samples.network()).is(201);
    String rounds = "/networks/twice/rounds";
    Samples.play(server, "twice", 1);
    JsonNode first =
        server
            .call(
                "POST",
                rounds,
                "{'round': 1, 'rates': {'backup': 20, 'video': 25}, 'congested': ['video']}")
            .ok();
    List<Object> before = Samples.everything(server, "twice");

    assertThat(
            server
                .call(
                    "POST",
                    rounds,
                    "{'congested': ['video'], 'rates': {'video': 25.0, 'backup': 20}, 'round': 1}")
                .ok())
        .isEqualTo(first);
    server
        .call("POST", rounds, "{'round': 1, 'rates': {'backup': 20, 'video': 25}}")
        .refuses(409, "another observation");
    server.call("POST", rounds, "{'round': 0, 'rates': {'backup': 1}}").refuses(409, "closed");
    assertThat(
            server
                .call("POST", rounds, "{'round': 3, 'rates': {'backup': 1}}")
                .refuses(409, "not begun")
                .json()
                .path("round")
                .asInt())
        .isEqualTo(2);
    assertThat(Samples.everything(server, "twice")).isEqualTo(before);
  }

  @Test
  void aRoundThatManySendAtOnceCountsOnce() {
    server.call("PUT", "/networks/race", Samples.network()).is(201);
    JsonNode round = Samples.answer(server.get("/networks/race/allocation"));

    List<JsonNode> answers =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> server.call("POST", "/networks/race/rounds", round).ok())
            .toList();

    assertThat(answers).containsOnly(server.get("/networks/race/allocation"));
    assertThat(server.observations("race")).hasSize(1);
  }

  @Test
  void puttingANetworkAgainKeepsWhatWasLearnt() {
    server
        .call("PUT", "/networks/again", Samples.network("'services': {'policy': 'greedy'}"))
        .is(201);
    Samples.play(server, "again", 5);
    List<Object> before = Samples.everything(server, "again");
    JsonNode belief = server.get("/networks/again/beliefs").at("/links/b-c");

    server.call("PUT", "/networks/again", Samples.network()).is(200);
    assertThat(Samples.everything(server, "again")).isEqualTo(before);

    String otherLinks =
        "{'links': [{'id': 'new', 'prior': {'mean': 9, 'sd': 3}}, {'id': 'b-c', 'prior': {'mean': 50, 'sd': 17}}], 'flows': [{'id': 'x', 'route': ['new', 'b-c']}]}";
    assertThat(server.call("PUT", "/networks/again", otherLinks).ok().path("round").asInt())
        .isEqualTo(5);
    assertThat(server.get("/networks/again/beliefs").at("/links/b-c")).isEqualTo(belief);
    assertThat(server.observations("again"))
        .hasSize(5)
        .allSatisfy(
            round -> assertThat(round.at("/routes/backup").toString()).isEqualTo("[\"b-c\"]"));
  }

  @Test
  void aTrueCapacityInTheFileChangesNothing() {
    server.call("PUT", "/networks/blind", Samples.network()).is(201);
    server
        .call(
            "PUT", "/networks/told", Samples.network().replace("'prior'", "'capacity': 7, 'prior'"))
        .is(201);

    assertThat(Samples.everything(server, "told")).isEqualTo(Samples.everything(server, "blind"));
    assertThat(server.get("/networks/told/view").findValues("capacity")).isEmpty();
  }

  @Test
  void aDeletedNetworkStartsAfresh() {
    server.call("PUT", "/networks/gone", Samples.network()).is(201);
    List<Object> fresh = Samples.everything(server, "gone");
    Samples.play(server, "gone", 3);

    server.call("DELETE", "/networks/gone", "").is(204);

    server.call("GET", "/networks/gone/allocation", "").refuses(404, "gone");
    assertThat(server.get("/networks").findValuesAsText("id")).doesNotContain("gone");
    server.call("PUT", "/networks/gone", Samples.network()).is(201);
    assertThat(Samples.everything(server, "gone")).isEqualTo(fresh);
  }

  @Test
  void theSimulationRunsByItselfAndShowsTheTruth() {
    String base = "/networks/simulation";
    server.call("PUT", base + "/services/simulator", "{'use': 'standard:feedback=all'}").ok();
    int round = server.get(base + "/status").path("round").asInt();
    await()
        .atMost(Server.PATIENCE)
        .until(() -> server.get(base + "/status").path("round").asInt() > round + 1);

    JsonNode view = server.get(base + "/view?flows=2");
    assertThat(view.path("flows")).hasSize(2);
    assertThat(view.findValues("capacity")).map(JsonNode::asDouble).containsExactly(37e6, 8e6);
    double uplinkError = Math.abs(view.requiredAt("/links/0/belief/mean").asDouble() / 37e6 - 1);
    double vpnError = Math.abs(view.requiredAt("/links/1/belief/mean").asDouble() / 8e6 - 1);
    assertThat(view.requiredAt("/metrics/eLinks").asDouble())
        .isCloseTo(100 * (uplinkError + vpnError) / 2, withinPercentage(1e-6));
    assertThat(server.get(base + "/history").at("/metrics/eLinks").size()).isGreaterThan(2);
    assertThat(server.get(base + "/status").path("events"))
        .filteredOn(event -> !event.path("type").asText().equals("mode"))
        .extracting(event -> event.path("kind").asText())
        .containsExactly("simulator");
    server.call("POST", base + "/rounds", "{'round': 0, 'rates': {}}").refuses(409, "simulator");
  }
}
