package org.headroom.it.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;

/**
 * Answers a server's allocations as queues would. Each link holds 1.2 times its prior mean, every
 * fifth flow wants only 0.5, and the second flow also signals in every third round.
 */
public final class Queues {
  public static final double CAPACITY = 1.2;
  public static final double MODEST = 0.5;

  private Queues() {}

  /** The round in which the flows of this network file report what got through. */
  public static ObjectNode answer(JsonNode network, JsonNode allocation) {
    JsonNode flows = network.required("flows");
    double[] sent = new double[flows.size()];
    Map<String, Double> loads = new HashMap<>();
    for (int flow = 0; flow < sent.length; flow++) {
      double grant =
          allocation.required("rates").required(flows.get(flow).get("id").asText()).asDouble();
      sent[flow] = flow % 5 == 0 ? Math.min(MODEST, grant) : grant;
      for (JsonNode link : flows.get(flow).get("route")) {
        loads.merge(link.asText(), sent[flow], Double::sum);
      }
    }
    for (JsonNode link : network.required("links")) {
      loads.computeIfPresent(
          link.get("id").asText(),
          (id, load) -> load / (CAPACITY * link.at("/prior/mean").asDouble()));
    }
    int number = allocation.required("round").asInt();
    ObjectNode round = Headroom.JSON.createObjectNode().put("round", number);
    ObjectNode rates = round.putObject("rates");
    ArrayNode congested = round.putArray("congested");
    for (int flow = 0; flow < sent.length; flow++) {
      double worst = 0;
      for (JsonNode link : flows.get(flow).get("route")) {
        worst = Math.max(worst, loads.get(link.asText()));
      }
      String id = flows.get(flow).get("id").asText();
      rates.put(id, sent[flow] / Math.max(1, worst));
      if (worst > 0.995 || (flow == 1 && number % 3 == 0)) {
        congested.add(id);
      }
    }
    return round;
  }
}
