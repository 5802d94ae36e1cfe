package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Queues;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default services, steering queues over HTTP through a crash. */
@Tag("long")
class RestartIT {
  private static final int BEFORE = 30;
  private static final int AFTER = 15;

  @TempDir private Path folder;

  @Test
  void aServerThatWasKilledGoesOnExactlyAsOneThatWasNot() throws IOException {
    JsonNode network = network();
    List<JsonNode> unbroken;
    try (Server server = Server.start(folder, "--deadline", 60)) {
      server.call("PUT", "/networks/unbroken", network).ok();
      server.call("PUT", "/networks/broken", network).ok();
      unbroken = play(server, "unbroken", network, BEFORE + AFTER);
      play(server, "broken", network, BEFORE);
      server.kill();
    }
    try (Server server = Server.start(folder, "--deadline", 60)) {
      assertThat(play(server, "broken", network, AFTER))
          .isEqualTo(unbroken.subList(BEFORE, BEFORE + AFTER));
    }
    // The four flows that want more share what the modest one leaves of a link of 12.
    double fair = (Queues.CAPACITY * 10 - Queues.MODEST) / 4;
    assertThat(unbroken.get(unbroken.size() - 1).at("/rates/f1").asDouble())
        .isCloseTo(fair, withinPercentage(3));
  }

  private static List<JsonNode> play(Server server, String id, JsonNode network, int rounds) {
    List<JsonNode> allocations = new ArrayList<>();
    JsonNode allocation = server.get("/networks/" + id + "/allocation");
    for (int round = 0; round < rounds; round++) {
      allocation =
          server
              .call("POST", "/networks/" + id + "/rounds", Queues.answer(network, allocation))
              .ok();
      allocations.add(allocation);
    }
    return allocations;
  }

  private static JsonNode network() {
    List<?> flows =
        IntStream.range(0, 5)
            .mapToObj(flow -> Map.of("id", "f" + flow, "route", List.of("uplink")))
            .toList();
    List<?> links = List.of(Map.of("id", "uplink", "prior", Map.of("mean", 10, "sd", 4)));
    return Headroom.JSON.valueToTree(Map.of("links", links, "flows", flows));
  }
}
