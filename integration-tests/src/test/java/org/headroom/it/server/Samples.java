package org.headroom.it.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.plugins.Jars;

/** A small network, and a world that answers its allocations. */
final class Samples {
  static final String LINKS =
      "'links': [{'id': 'a-b', 'from': 'a', 'to': 'b', 'prior': {'mean': 100, 'sd': 34}}, {'id': 'b-c', 'from': 'b', 'to': 'c', 'prior': {'mean': 50, 'sd': 17}}]";
  static final String FLOWS =
      "'flows': [{'id': 'backup', 'route': ['a-b', 'b-c']}, {'id': 'video', 'route': ['b-c'], 'weight': 2}]";
  static final double B_C = 61;

  private Samples() {}

  /** The network, with further keys. */
  static String network(String... more) {
    return Stream.concat(Stream.of(LINKS, FLOWS), Stream.of(more))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** The flows send what they are given, and signal when b-c is 95% full, as the model has it. */
  static ObjectNode answer(JsonNode allocation) {
    ObjectNode round = allocation.deepCopy();
    ArrayNode congested = round.putArray("congested");
    if (allocation.at("/rates/backup").asDouble() + allocation.at("/rates/video").asDouble()
        > 0.95 * B_C) {
      congested.add("backup").add("video");
    }
    return round;
  }

  /** Plays rounds, and returns the last allocation. */
  static JsonNode play(Server server, String network, int rounds) {
    JsonNode allocation = server.get("/networks/" + network + "/allocation");
    for (int round = 0; round < rounds; round++) {
      allocation = server.call("POST", "/networks/" + network + "/rounds", answer(allocation)).ok();
    }
    return allocation;
  }

  /** All that a caller can see of what a network knows. */
  static List<Object> everything(Server server, String network) {
    String base = "/networks/" + network;
    return List.of(
        server.get(base),
        server.get(base + "/allocation"),
        server.get(base + "/beliefs"),
        server.observations(network));
  }

  /** A policy called {@code steady} that aims at 30 on every link. */
  static byte[] plugin() {
    return Jars.bundle(
        "steady",
        List.of(
            """
        package plugins.steady;
        import org.headroom.api.service.*;
        @org.osgi.service.component.annotations.Component
        @Provides(name = "steady")
        public class Steady implements Policy.Factory {
          public Policy create(Context context) { return now -> now.aim(link -> 30); }
        }
        """));
  }
}
