package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.headroom.server.internal.SimpleServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Joins meet groups, links' maxima and the implicit link, and all of it outlasts a restart. */
class JoinRulesTest {
  private static final String FILE =
      """
      {'links': [{'id': 'a', 'max': %d, 'prior': {'mean': 50, 'sd': 17}},
                 {'id': 'b', 'prior': {'mean': 50, 'sd': 17}}],
       'groups': [{'id': 'team', 'weight': %d}], 'flows': []}
      """;

  @TempDir Path folder;
  private TestServer server;

  @BeforeEach
  void create() throws Exception {
    server = new TestServer(folder, new SimpleServices(), new InjectedFault());
    put("", FILE.formatted(20, 2));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theFileDecidesAboutItsGroupsAndAFlowAboutOthers() throws Exception {
    put("/flows/f", "{'route': ['a'], 'group': 'team'}");
    put(
        "/flows/g",
        "{'route': ['a'], 'group': {'id': 'pc', 'weight': 5, 'group': {'id': 'team', 'weight': 9}}}");
    put("/flows/f", "{'weight': 4}");
    assertThat(get("").path("groups").findValuesAsText("weight")).containsExactly("2", "5");
    put("", FILE.formatted(20, 3));
    restart();
    assertThat(get("").path("groups").toString())
        .isEqualTo(
            "[{\"id\":\"team\",\"weight\":3},{\"id\":\"pc\",\"weight\":5,\"group\":\"team\"}]");
    assertThat(get("").path("flows").findValuesAsText("group"))
        .containsExactlyInAnyOrder("team", "pc");
    assertThat(server.call("PUT", "/networks/n/flows/h", "{'route': ['a'], 'group': 'taem'}"))
        .matches(reply -> reply.status() == 400 && reply.text().contains("no group"));
  }

  @Test
  void attributesLastThroughJoinsAndARestart() throws Exception {
    put(
        "",
        """
        {'links': [{'id': 'a', 'prior': {'mean': 50, 'sd': 17}, 'attributes': {'medium': 'radio'}}],
         'flows': [{'id': 'f', 'route': ['a'], 'attributes': {'session': 's', 'rtt': '2'}}]}
        """);
    put("/flows/g", "{'route': ['a']}");
    restart();
    assertThat(get("").findValues("attributes").toString())
        .isEqualTo("[{\"medium\":\"radio\"}, {\"rtt\":\"2\",\"session\":\"s\"}]");
  }

  @Test
  void aChangedMaxTakesEffectAtOnce() throws Exception {
    put("/flows/f", "{'route': ['a']}");
    assertThat(get("/flows/f").path("rate").asDouble()).isEqualTo(20);
    put("", FILE.formatted(10, 2));
    restart();
    assertThat(get("/flows/f").path("rate").asDouble()).isEqualTo(10);
    assertThat(get("").at("/links/0/max").asDouble()).isEqualTo(10);
  }

  @Test
  void flowsWithoutARouteShareOneLink() throws Exception {
    put("/flows/routed", "{'route': ['a']}");
    put("/flows/f", "{}");
    put("", FILE.formatted(20, 3));
    restart();
    put("/flows/g", "{'weight': 2}");
    assertThat(get("").path("links").findValuesAsText("id")).containsExactly("a", "b", "shared");
    assertThat(get("").findValues("route").toString())
        .isEqualTo("[[\"a\"], [\"shared\"], [\"shared\"]]");
  }

  private void restart() throws Exception {
    server.close();
    server = new TestServer(folder, new SimpleServices(), new InjectedFault());
  }

  private void put(String path, String body) {
    assertThat(server.call("PUT", "/networks/n" + path, body))
        .matches(reply -> reply.status() < 300);
  }

  private JsonNode get(String path) throws IOException {
    return RequestFields.MAPPER.readTree(server.get("/networks/n" + path).text());
  }
}
