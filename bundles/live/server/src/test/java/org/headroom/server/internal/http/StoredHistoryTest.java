package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.headroom.server.internal.SimpleServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the dashboard draws is true, and outlasts a restart. */
class StoredHistoryTest {
  private static final String NETWORK =
      "{'links': [{'id': 'l', 'prior': {'mean': 50, 'sd': 17}}%s],"
          + " 'flows': [{'id': 'f', 'route': ['l']}, {'id': 'silent', 'route': ['l']}]}";

  @TempDir Path folder;
  private TestServer server;

  @BeforeEach
  void create() throws Exception {
    open();
    server.call("PUT", "/networks/n", NETWORK.formatted(""));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void trafficIsWhatWasReportedAndNotWhatWasGranted() throws IOException {
    assertThat(get("/view").at("/links/0").has("traffic")).isFalse();
    close(0, 8);
    JsonNode link = get("/view").at("/links/0");
    assertThat(link.get("traffic").asDouble()).isEqualTo(8);
    assertThat(link.get("load").asDouble()).isGreaterThan(30);
    assertThat(get("/history?link=l").at("/links/l/traffic")).hasToString("[null,8.0]");
  }

  @Test
  void theLatestRoundsOutlastARestart() throws Exception {
    for (int round = 0; round < 610; round++) {
      close(round, round % 7);
    }
    JsonNode before = get("/history?link=l").without("openSeconds");
    restart();
    assertThat(get("/history?link=l").<JsonNode>without("openSeconds")).isEqualTo(before);
    assertThat(before.get("rounds")).hasSize(600);
    assertThat(before.at("/rounds/0").asInt()).isEqualTo(11);
  }

  @Test
  void otherLinksStartOtherCharts() throws Exception {
    close(0, 8);
    server.call(
        "PUT", "/networks/n", NETWORK.formatted(", {'id': 'm', 'prior': {'mean': 5, 'sd': 1}}"));
    restart();
    assertThat(get("/history?link=m").at("/links/m/mean")).hasToString("[5.0]");
  }

  @Test
  void eachServiceThatRanIsRemembered() throws Exception {
    server.call("PUT", "/networks/n/services/policy", "{'use': 'half'}");
    server.call("PUT", "/networks/n/services/policy", "{'use': 'greedy'}");
    restart();
    assertThat(get("/status").get("lastChoices").path("policy/half").asText()).isEqualTo("half");
  }

  private void close(int round, double rate) {
    String body = "{'round': %d, 'rates': {'f': %s}, 'congested': []}".formatted(round, rate);
    assertThat(server.call("POST", "/networks/n/rounds", body).status()).isEqualTo(200);
  }

  private ObjectNode get(String part) throws IOException {
    return (ObjectNode) RequestFields.MAPPER.readTree(server.get("/networks/n" + part).text());
  }

  private void restart() throws Exception {
    server.close();
    open();
  }

  private void open() throws Exception {
    server = new TestServer(folder, new SimpleServices(), new InjectedFault());
  }
}
