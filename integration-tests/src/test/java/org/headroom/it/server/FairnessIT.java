package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Max-min fairness and a large alpha, from a file, over HTTP and after a restart. */
class FairnessIT {
  private static final String NETWORK =
      """
      {"roundSeconds": 3600, "leaseSeconds": 7200,
       "links": [
        {"id": "a", "capacity": "1 Gbps", "prior": {"mean": "1 Gbps", "sd": "100 Mbps"}},
        {"id": "b", "capacity": "10 Gbps", "prior": {"mean": "10 Gbps", "sd": "1 Gbps"}}],
       "flows": [
        {"id": "long", "route": ["a", "b"], "alpha": ALPHA},
        {"id": "x", "route": ["a"], "alpha": ALPHA, "weight": WEIGHT},
        {"id": "y", "route": ["b"], "alpha": ALPHA}]}
      """;
  private static final String MAX_MIN =
      NETWORK.replace("ALPHA", "\"max-min\"").replace("WEIGHT", "3");

  @TempDir Path folder;

  @Test
  void solvesFromAFile() throws IOException {
    JsonNode steep = solve(NETWORK.replace("ALPHA", "40").replace("WEIGHT", "1"));
    assertThat(steep.at("/rates/long").asDouble()).isCloseTo(5e8, withinPercentage(1e-7));
    assertThat(steep.at("/rates/y").asDouble()).isCloseTo(9.5e9, withinPercentage(1e-7));

    JsonNode fair = solve(MAX_MIN);
    assertThat(fair.path("rates").valueStream().map(JsonNode::asDouble))
        .containsExactly(2.5e8, 7.5e8, 9.75e9);
    assertThat(fair.path("utility").asDouble()).isEqualTo(2.5e8);
  }

  @Tag("long")
  @Test
  void aLiveNetworkStaysMaxMinThroughJoinsAndARestart() throws IOException {
    String flows = "/networks/fair/flows/";
    double before;
    try (Server server = Server.start(folder.resolve("data"))) {
      server.call("PUT", "/networks/fair", MAX_MIN).is(201);
      server.call("PUT", flows + "log", "{'route': ['a'], 'alpha': 1}").refuses(400, "max-min");
      server.call("PUT", flows + "big", "{'route': ['a'], 'alpha': 1e999}").refuses(400, "finite");
      server.call("PUT", flows + "said", "{'route': ['a'], 'alpha': 'max-min', 'weight': 2}").ok();
      server.call("POST", "/networks/fair/rounds", "{'round': 0, 'rates': {'x': 5e8}}").ok();
      before = server.get(flows + "long").path("rate").asDouble();
      server.kill();
    }
    try (Server server = Server.start(folder.resolve("data"))) {
      assertThat(server.get(flows + "long").path("rate").asDouble()).isEqualTo(before);
      double joined =
          server.call("PUT", flows + "new", "{'route': ['a']}").ok().path("rate").asDouble();
      // The weights on link a went from 6 to 7.
      assertThat(joined).isCloseTo(before * 6 / 7, withinPercentage(1e-10));
      assertThat(server.get(flows + "x").path("rate").asDouble())
          .isCloseTo(3 * joined, withinPercentage(1e-10));
    }
  }

  private JsonNode solve(String network) throws IOException {
    Path file = Files.writeString(folder.resolve("network.json"), network);
    return Headroom.run("solve", file, "--json").json();
  }
}
