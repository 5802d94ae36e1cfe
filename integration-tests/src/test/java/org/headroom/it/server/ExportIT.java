package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code infer} on a network's export gives the beliefs that the server holds. */
@ExtendWith(SharedServer.class)
class ExportIT {
  private static final Map<String, Double> CAPACITIES = Map.of("a-b", 83.0, "b-c", 61.0);

  private final Server server;
  private final Map<String, List<String>> routes =
      new HashMap<>(Map.of("backup", List.of("a-b", "b-c"), "video", List.of("b-c")));
  @TempDir private Path folder;

  ExportIT(Server server) {
    this.server = server;
  }

  @ParameterizedTest
  @CsvSource({"default, false", "default, true", "ep, true", "grid, false"})
  void withFlowsThatCameAndWent(String inference, boolean facts) throws IOException {
    String base = "/networks/export-" + inference + "-" + facts;
    String more = "'roundSeconds': 3600, 'services': {'inference': '" + inference + "'}";
    server.call("PUT", base, Samples.network(more)).is(201);
    play(base, 8, facts);
    routes.put("guest", List.of("a-b"));
    server.call("PUT", base + "/flows/guest", "{'route': ['a-b'], 'weight': 3, 'max': 45}").ok();
    play(base, 8, facts);
    server.call("DELETE", base + "/flows/backup", "").is(204);
    play(base, 5, facts);
    routes.put("backup", List.of("a-b"));
    server.call("PUT", base + "/flows/backup", "{'route': ['a-b']}").ok();
    play(base, 5, facts);
    server.call("DELETE", base + "/flows/guest", "").is(204);
    play(base, 4, facts);
    Path file = Files.writeString(folder.resolve("network.json"), server.get(base).toString());
    Path log =
        Files.writeString(
            folder.resolve("log.jsonl"), server.call("GET", base + "/observations", "").text());

    JsonNode inferred = Headroom.run("infer", file, log, "--json").json();

    JsonNode live = server.get(base + "/beliefs");
    for (String link : CAPACITIES.keySet()) {
      for (String figure : List.of("mean", "sd", "low", "high")) {
        String place = "/links/" + link + "/" + figure;
        assertThat(inferred.requiredAt(place).asDouble())
            .as(place)
            .isCloseTo(live.requiredAt(place).asDouble(), withinPercentage(0.1));
      }
    }
  }

  /** Full links pass each flow's share of their capacity. In every fifth round video is silent. */
  private void play(String base, int rounds, boolean facts) {
    for (int played = 0; played < rounds; played++) {
      JsonNode allocation = server.get(base + "/allocation");
      Map<String, Double> loads = new HashMap<>();
      Map<String, Double> sent = new TreeMap<>();
      allocation
          .get("rates")
          .properties()
          .forEach(flow -> sent.put(flow.getKey(), flow.getValue().asDouble()));
      sent.forEach(
          (flow, rate) -> routes.get(flow).forEach(link -> loads.merge(link, rate, Double::sum)));
      sent.keySet()
          .removeIf(flow -> flow.equals("video") && allocation.get("round").asInt() % 5 == 4);
      ObjectNode round = Headroom.JSON.createObjectNode().set("round", allocation.get("round"));
      sent.forEach(
          (flow, rate) -> {
            double share =
                routes.get(flow).stream()
                    .mapToDouble(link -> CAPACITIES.get(link) / loads.get(link))
                    .reduce(1, Math::min);
            round.withObjectProperty("rates").put(flow, share * rate);
            if (share < 1) {
              round.withArrayProperty("congested").add(flow);
            }
            if (facts) {
              round.withObjectProperty("sent").put(flow, rate);
              round.withObjectProperty("lag").put(flow, 0);
              round.withArrayProperty("backlogged").add(flow);
            }
          });
      server.call("POST", base + "/rounds", round).ok();
    }
  }
}
