package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Varies each part of a full request. The server and openapi.yaml must take the same bodies. */
@ExtendWith(SharedServer.class)
class RequestSchemasIT {
  private static final String UTILITY = "'weight': 2, 'alpha': 2, 'min': 0, 'max': 1e30";
  private static final String NETWORK =
      "{'format': 1, 'description': 'd', 'nodes': [{'id': 'a', 'x': 1, 'y': 2}, 'b'],"
          + " 'links': [{'id': 'l', 'from': 'a', 'to': 'b', 'capacity': 5, 'max': 4, 'prior': {'mean': 9, 'sd': 3}}],"
          + " 'flows': [{'id': 'f', 'route': ['l'], "
          + UTILITY
          + "}], 'services': {'policy': 'greedy'}, 'roundSeconds': 3600, 'leaseSeconds': 7200}";

  /** Rules between two places, or about what exists, which a schema cannot state. */
  private static final String BEYOND_SCHEMAS =
      "(?s).*(there is no (node|link|flow)|does not have|congested but has no rate|has facts but no rate|has no route|not below min).*";

  private final Server server;

  RequestSchemasIT(Server server) {
    this.server = server;
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      emptyValue = "",
      value = {
        "PUT | `` | " + NETWORK,
        "POST | /rounds | {'format': 1, 'round': 0, 'rates': {'video': 1}, 'congested': ['video'], 'assumed': {'backup': 2}, 'left': [], 'sent': {'video': 2}, 'backlogged': ['video'], 'certain': ['video'], 'limit': {'video': 3}, 'lag': {'video': 1}, 'values': {'marked': {'video': 0.2}}, 'granted': {'video': 2}}",
        "PUT | /services/{kind} | {'use': 'greedy'}",
        "PUT | /flows/{flow} | {'route': ['a-b'], " + UTILITY + "}",
        "POST | /flows/{flow}/reports | {'rate': 1, 'congested': true, 'round': 0, 'sent': 2, 'backlogged': true, 'certain': true, 'limit': 3, 'values': {'marked': 0.2}}"
      })
  void agreeOn(String method, String part, String full) throws IOException {
    JsonSchema schema = OpenApi.request(method, "/api/v1/networks/{id}" + part);
    String path = "/networks/schemas" + part.replace("{kind}", "policy").replace("{flow}", "video");
    JsonNode whole = Headroom.JSON.readTree(full.replace('\'', '"'));
    List<JsonNode> bodies = variations(whole);
    bodies.add(whole);
    List<String> differences = new ArrayList<>();
    boolean fresh = false;
    for (JsonNode body : bodies) {
      if (!fresh) {
        server.call("DELETE", "/networks/schemas", "");
        server.call("PUT", "/networks/schemas", Samples.network("'roundSeconds': 3600")).is(201);
      }
      Server.Reply reply = server.call(method, path, body);
      fresh = reply.status() >= 400;
      assertThat(reply.status()).as("%s for %s", reply.text(), body).isLessThan(500);
      boolean described = schema.validate(body).isEmpty();
      if (described ? fresh && !reply.text().matches(BEYOND_SCHEMAS) : !fresh) {
        differences.add(body + " got " + reply.text());
      }
    }
    assertThat(fresh).as("the full body is refused").isFalse();
    assertThat(differences).isEmpty();
  }

  /** Copies that differ in one place: a part is missing, unknown, empty or out of range. */
  private static List<JsonNode> variations(JsonNode node) throws IOException {
    List<JsonNode> all = new ArrayList<>();
    String others =
        node.isNumber() ? "[-1, 0, 1e31, []]" : node.isTextual() ? "[\"\", []]" : "[[], {}]";
    Headroom.JSON.readTree(others).forEach(all::add);
    if (node instanceof ObjectNode object) {
      all.add(object.deepCopy().put("unknown", 1));
      for (Map.Entry<String, JsonNode> field : object.properties()) {
        all.add(object.deepCopy().without(field.getKey()));
        for (JsonNode other : variations(field.getValue())) {
          all.add(object.deepCopy().set(field.getKey(), other));
        }
      }
    } else if (node instanceof ArrayNode array && !array.isEmpty()) {
      for (JsonNode other : variations(array.get(0))) {
        ArrayNode copy = array.deepCopy();
        copy.set(0, other);
        all.add(copy);
      }
    }
    return all;
  }
}
