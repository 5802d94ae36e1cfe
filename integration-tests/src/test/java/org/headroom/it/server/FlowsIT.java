package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
record FlowsIT(Server server) {
  @Test
  void theTimerClosesARoundOnReportedRatesAndTheSilentAreUnknown() {
    server.call("PUT", "/networks/timed", Samples.network("'roundSeconds': 0.05")).is(201);
    server.call("PUT", "/networks/untimed", Samples.network("'roundSeconds': 0.05")).is(201);
    server.call("POST", "/networks/untimed/rounds", "{'round': 0, 'rates': {'video': 70}}").ok();
    String token =
        server.call("PUT", "/networks/timed/flows/video", "{}").ok().path("token").asText();
    double backup = server.get("/networks/timed/flows/backup").path("rate").asDouble();

    server
        .callAs(
            token,
            "POST",
            "/networks/timed/flows/video/reports",
            "{'rate': 70, 'congested': false}")
        .ok();
    await()
        .atMost(Server.PATIENCE)
        .pollDelay(Duration.ofMillis(300))
        .until(() -> !server.observations("timed").isEmpty());

    assertThat(server.observations("timed"))
        .singleElement()
        .satisfies(
            round -> {
              assertThat(round.path("rates").toString()).isEqualTo("{\"video\":70.0}");
              assertThat(round.at("/assumed/backup").asDouble()).isEqualTo(backup);
            });
    assertThat(server.get("/networks/timed/beliefs"))
        .isEqualTo(server.get("/networks/untimed/beliefs"));
    assertThat(server.observations("untimed")).hasSize(1);
  }

  @Test
  void congestionIsKeptWithItsRateAndAnOldReportIsNoEvidence() {
    server.call("PUT", "/networks/merge", Samples.network("'roundSeconds': 3600")).is(201);
    Samples.play(server, "merge", 2);
    String reports = "/networks/merge/flows/video/reports";

    server.call("POST", reports, "{'rate': 40, 'congested': true, 'round': 1}").ok();
    server.call("POST", reports, "{'rate': 10, 'congested': false}").ok();
    assertThat(
            server
                .call("POST", reports, "{'rate': 1, 'congested': true, 'round': 0}")
                .ok()
                .path("counted")
                .asBoolean(true))
        .isFalse();
    server
        .call("POST", reports, "{'rate': 2, 'congested': true, 'round': 3}")
        .refuses(409, "not begun");
    server.call("DELETE", "/networks/merge/flows/video", "").is(204);
    server.call("POST", "/networks/merge/rounds", "{'round': 2, 'rates': {'backup': 20}}").ok();

    JsonNode round = server.observations("merge").get(2);
    assertThat(round.path("rates").toString()).isEqualTo("{\"backup\":20.0,\"video\":40.0}");
    assertThat(round.path("congested").toString()).isEqualTo("[\"video\"]");
  }

  @Test
  void aFlowThatStaysAwayLosesItsLeaseAndMayJoinAgain() {
    server
        .call("PUT", "/networks/lease", Samples.network("'roundSeconds': 0.1", "'leaseSeconds': 1"))
        .is(201);
    String flow = "/networks/lease/flows/guest";
    String token = server.call("PUT", flow, "{'route': ['b-c']}").ok().path("token").asText();

    await()
        .atMost(Server.PATIENCE)
        .until(() -> !server.get("/networks/lease/allocation").path("rates").has("guest"));

    assertThat(server.get("/networks/lease/allocation").path("rates")).hasSize(2);
    server.callAs(token, "GET", flow, "").refuses(404, "lease");
    assertThat(server.call("PUT", flow, "{'route': ['b-c']}").ok().path("token").asText())
        .isNotEqualTo(token);
    server.callAs(token, "GET", flow, "").refuses(404, "lease");
  }

  @Test
  void flowsThatJoinAtOnceShareByWeightAndABadOneFailsAlone() {
    server.call("PUT", "/networks/crowd", "{" + Samples.LINKS + ", 'flows': []}").is(201);

    List<Integer> statuses =
        IntStream.rangeClosed(1, 24)
            .parallel()
            .mapToObj(
                i ->
                    server
                        .call(
                            "PUT",
                            "/networks/crowd/flows/f" + i,
                            "{'route': ['%s'], 'weight': %d}"
                                .formatted(i % 4 == 0 ? "nowhere" : "a-b", i))
                        .status())
            .toList();

    assertThat(statuses)
        .isEqualTo(IntStream.rangeClosed(1, 24).mapToObj(i -> i % 4 == 0 ? 400 : 200).toList());
    JsonNode rates = server.get("/networks/crowd/allocation").path("rates");
    assertThat(rates).hasSize(18);
    assertThat(rates.path("f23").asDouble())
        .isCloseTo(23 * rates.path("f1").asDouble(), withinPercentage(0.1));
  }

  @Test
  void aJoinedFlowOutlivesANewFileAndKeepsItsToken() {
    server.call("PUT", "/networks/stay", Samples.network()).is(201);
    String flow = "/networks/stay/flows/a%2Fb%20%25+%C3%BC";
    String token = server.call("PUT", flow, "{'route': ['a-b']}").ok().path("token").asText();

    server.call("PUT", "/networks/stay", "{" + Samples.LINKS + ", 'flows': []}").is(200);
    server
        .call(
            "PUT",
            "/networks/stay",
            "{'links': [{'id': 'z', 'prior': {'mean': 1, 'sd': 1}}], 'flows': []}")
        .refuses(409, "a-b");

    assertThat(server.call("PUT", flow, "{'max': 5}").ok().path("token").asText()).isEqualTo(token);
    assertThat(server.get("/networks/stay/allocation").path("rates").toString())
        .isEqualTo("{\"a/b %+ü\":5.0}");
    server.callAs(token, "DELETE", flow, "").is(204);
  }

  @Test
  void idsInPathsAndRoutesAreTrimmedAndComposedAsInFiles() {
    String base = "/networks/ids";
    server.call("PUT", base + "%20", Samples.network().replace("a-b", "ä-b")).is(201);
    JsonNode joined = server.call("PUT", base + "/flows/%C3%A9", "{'route': [' a\u0308-b']}").ok();
    String token = joined.path("token").asText();
    for (String same : List.of("e%CC%81", "%C3%A9%20", "%C2%A0%C3%A9")) {
      assertThat(server.call("PUT", base + "/flows/" + same, "{}").ok().path("token").asText())
          .isEqualTo(token);
      server.callAs(token, "GET", base + "/flows/" + same, "").ok();
    }
    server.call("PUT", base + "/flows/video%20", "{}").ok();
    server.call("PUT", base + "/flows/%20", "{'route': ['b-c']}").refuses(400, "id");
    assertThat(server.get(base + "/history?link=a%CC%88-b+").path("links")).hasSize(1);
    JsonNode export = server.get(base);
    assertThat(export.path("flows").findValuesAsText("id")).containsExactly("backup", "video", "é");
    server.call("PUT", base + "-again", export).is(201);
  }

  @Test
  void ratesWithUnitsAreBitsPerSecond() {
    server
        .call(
            "PUT",
            "/networks/units",
            "links:\n- id: l\n  prior: {mean: 10 Gbps, sd: 3 Gbps}\nflows: []\n")
        .is(201);

    assertThat(
            server
                .call("PUT", "/networks/units/flows/f", "{'route': ['l'], 'max': '25 Mbps'}")
                .ok()
                .path("rate")
                .asDouble())
        .isEqualTo(25e6);
  }
}
