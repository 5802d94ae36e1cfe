package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Queues;

/** One network on a server of its own and on a cluster, which are told the same and must agree. */
final class StandaloneAndCluster {
  /** The tolerance that docs/cluster.md states. */
  static final double TOLERANCE = 1e-6;

  private static final int LINKS = 9;

  private final Server single;
  private Server clustered;
  private final String route;

  StandaloneAndCluster(Server single, Server clustered, String id, Map<String, String> services) {
    this.single = single;
    this.clustered = clustered;
    route = "/networks/" + id;
    both("PUT", "", network(services));
  }

  static JsonNode network(Map<String, String> services) {
    SplittableRandom random = new SplittableRandom(8);
    List<?> links =
        IntStream.range(0, LINKS)
            .mapToObj(
                link ->
                    Map.of(
                        "id", "l" + link, "prior", Map.of("mean", 60 + 10 * link, "sd", 20 + link)))
            .toList();
    List<?> flows =
        IntStream.range(0, 40)
            .mapToObj(
                flow ->
                    Map.of(
                        "id",
                        "f" + flow,
                        "route",
                        random.ints(3, 0, LINKS).distinct().mapToObj(link -> "l" + link).toList()))
            .toList();
    return Headroom.JSON.valueToTree(
        Map.of("format", 1, "links", links, "flows", flows, "services", services));
  }

  /** Requires the same shape and the same numbers, to the tolerance. */
  static void assertClose(JsonNode actual, JsonNode expected, String place) {
    assertThat(actual.size()).as(place).isEqualTo(expected.size());
    if (expected.isNumber()) {
      assertThat(actual.asDouble(Double.NaN))
          .as(place)
          .isCloseTo(
              expected.asDouble(), within(TOLERANCE * Math.max(1, Math.abs(expected.asDouble()))));
    } else if (expected.isObject()) {
      expected
          .properties()
          .forEach(
              field ->
                  assertClose(
                      actual.path(field.getKey()), field.getValue(), place + "/" + field.getKey()));
    } else {
      assertThat(actual).as(place).isEqualTo(expected);
    }
  }

  /** Goes on with a server that took over the cluster's data. */
  void follow(Server successor) {
    clustered = successor;
  }

  void use(String kind, String service) {
    both("PUT", "/services/" + kind, Headroom.JSON.createObjectNode().put("use", service));
  }

  /** Closes rounds in which a few flows, others each time, saw congestion. */
  void rounds(int count) {
    for (int i = 0; i < count; i++) {
      ObjectNode round = (ObjectNode) single.get(route + "/allocation");
      int number = round.get("round").asInt();
      round.set(
          "congested",
          Headroom.JSON.valueToTree(List.of("f" + number % 40, "f" + (7 * number + 13) % 40)));
      close(round.retain("round", "rates", "congested"));
    }
  }

  /** Closes rounds in which links are queues, and flows report what got through. */
  void queueRounds(int count) {
    for (int i = 0; i < count; i++) {
      close(Queues.answer(network(Map.of()), single.get(route + "/allocation")));
    }
  }

  private void close(JsonNode round) {
    both("POST", "/rounds", round);
    for (String view : List.of("/allocation", "/beliefs")) {
      assertClose(
          clustered.get(route + view),
          single.get(route + view),
          "round " + round.get("round") + view);
    }
  }

  JsonNode status() {
    return clustered.get(route + "/status");
  }

  String placement() {
    return status().get("placement").asText();
  }

  private void both(String method, String below, JsonNode body) {
    clustered.call(method, route + below, body).ok();
    single.call(method, route + below, body).ok();
  }
}
