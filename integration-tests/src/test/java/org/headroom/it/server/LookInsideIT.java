package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulation that is paused, stepped and looked into. */
class LookInsideIT {
  private static Server server;
  private static String network;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    Path office = Headroom.HOME.resolve("examples/office.yaml");
    server = Server.start(data, "--simulate", office, "--round", 0.05, "--deadline", 60);
    network = "/networks/" + server.get("/networks").at("/networks/0/id").asText();
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void aPausedSimulationPlaysOnlyTheRoundsThatAreAskedFor() {
    JsonNode paused = simulate("{'paused': true}");
    int round = paused.path("round").asInt();
    assertThat(paused.path("paused").asBoolean()).isTrue();

    await().during(Duration.ofMillis(300)).atMost(Server.PATIENCE).until(() -> round() == round);
    assertThat(simulate("{'steps': 3}").path("round").asInt()).isEqualTo(round + 3);

    assertThat(simulate("{'paused': false}").path("paused").asBoolean()).isFalse();
    await().atMost(Server.PATIENCE).until(() -> round() > round + 4);
  }

  @Test
  void aWholeBeliefHasTheMeanOfItsSummary() {
    String link = server.get(network + "/beliefs").path("links").fieldNames().next();
    server.call("PUT", network + "/services/inference", "{'use': 'grid'}").ok();
    simulate("{'steps': 3}");
    JsonNode bins = server.get(network + "/beliefs/" + link);
    server.call("PUT", "/networks/fresh", Samples.network()).is(201);
    JsonNode logNormal = server.get("/networks/fresh/beliefs/b-c");

    double mean = 0;
    for (int bin = 1; bin < bins.path("edges").size(); bin++) {
      double mass = at(bins, "cumulative", bin) - at(bins, "cumulative", bin - 1);
      mean += mass * (at(bins, "edges", bin) + at(bins, "edges", bin - 1)) / 2;
    }
    assertThat(mean).isCloseTo(bins.path("mean").asDouble(), withinPercentage(1e-6));
    double sigma = logNormal.path("sigma").asDouble();
    assertThat(Math.exp(logNormal.path("mu").asDouble() + sigma * sigma / 2))
        .isCloseTo(logNormal.path("mean").asDouble(), withinPercentage(1e-6));
  }

  @Test
  void whatCannotBeSteppedOrShownIsRefused() {
    server.call("PUT", "/networks/real", Samples.network()).is(201);

    server.call("POST", "/networks/real/simulation", "{}").refuses(409, "not simulated");
    server.call("POST", network + "/simulation", "{'steps': 1001}").refuses(400, "at most 1000");
    server.call("GET", network + "/beliefs/nowhere", "").refuses(404, "no link 'nowhere'");
  }

  private static double at(JsonNode belief, String field, int index) {
    return belief.path(field).path(index).asDouble();
  }

  private static int round() {
    return server.get(network + "/status").path("round").asInt();
  }

  private static JsonNode simulate(String body) {
    return server.call("POST", network + "/simulation", body).ok();
  }
}
