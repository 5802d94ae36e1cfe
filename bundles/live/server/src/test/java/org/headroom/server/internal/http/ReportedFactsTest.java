package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.server.internal.SimpleServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What flows say beside a rate and a bit reaches the round, and outlasts a restart. */
class ReportedFactsTest {
  private static final String FACTS =
      "'sent': 9, 'backlogged': true, 'certain': true, 'limit': 20, 'values': {'marked': 0.2}";

  @TempDir Path folder;
  private TestServer server;

  @BeforeEach
  void create() throws Exception {
    open();
    String network =
        "{'links': [{'id': 'l', 'prior': {'mean': 50, 'sd': 17}}],"
            + " 'flows': [{'id': 'f', 'route': ['l']}, {'id': 'g', 'route': ['l']}]}";
    assertThat(server.call("PUT", "/networks/n", network).status()).isEqualTo(201);
    close(0, "'rates': {}");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void singleReportsKeepTheirFactsAndTheirRound() throws Exception {
    JsonNode granted =
        RequestFields.MAPPER.readTree(server.get("/networks/n/allocation").text()).get("rates");
    report("f", "'round': 0, 'rate': 7, 'congested': true, " + FACTS);
    report("g", "'round': 1, 'rate': 3, 'congested': false");
    restart();
    close(1, "'rates': {}");
    restart();
    assertThat(lastRound())
        .isEqualTo(
            json(
                "{'format': 2, 'round': 1, 'rates': {'f': 7.0, 'g': 3.0}, 'congested': ['f'], 'sent': {'f': 9.0},"
                    + " 'backlogged': {'f': true}, 'certain': ['f'], 'limit': {'f': 20.0}, 'lag': {'f': 1, 'g': 0},"
                    + " 'values': {'marked': {'f': 0.2}}, 'granted': "
                    + granted
                    + "}"));
  }

  @Test
  void aWholeRoundSaysNoLagAndItsGrantsStand() throws Exception {
    JsonNode own = json(server.get("/networks/n/allocation").text()).at("/rates/g");
    String round = "'rates': {'f': 7, 'g': 3}, 'backlogged': ['f'], 'granted': {'f': 8}";
    close(1, round);
    assertThat(lastRound().has("lag")).isFalse();
    assertThat(lastRound().get("backlogged")).isEqualTo(json("['f']"));
    assertThat(lastRound().get("granted")).isEqualTo(json("{'f': 8.0, 'g': " + own + "}"));
    restart();
    close(1, round);
    String other = "{'round': 1, " + round.replace("['f']", "['g']") + "}";
    assertThat(server.call("POST", "/networks/n/rounds", other).status()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'congested': false | 'congested': false | 2",
        "'congested': true | 'congested': false | 1",
        "'congested': true, 'certain': true | 'congested': true | 1",
        "'congested': false, 'round': 1 | 'congested': false, 'round': 0 | 1",
        "'congested': false, 'round': 1 | 'congested': true, 'round': 0 | 2"
      })
  void ofTwoReportsOneCountsWholeAndTheLimitStays(String first, String second, int kept)
      throws Exception {
    report("f", "'rate': 1, 'sent': 10, 'limit': 5, " + first);
    report("f", "'rate': 2, 'sent': 20, " + second);
    close(1, "'rates': {}");
    assertThat(
            Stream.of("/rates/f", "/sent/f", "/limit/f").map(lastRound()::at).map(JsonNode::asInt))
        .containsExactly(kept, 10 * kept, 5);
  }

  @Test
  void aLateReportInAWholeRoundDoesNotReplaceAFreshOne() throws Exception {
    report("f", "'round': 1, 'rate': 1, 'congested': false");
    close(1, "'rates': {'f': 2}, 'lag': {'f': 1}");
    assertThat(lastRound().at("/rates/f").asInt()).isEqualTo(1);
  }

  @Test
  void theNamesOfValuesAreLimited() throws Exception {
    for (String values : List.of(names("a", 17), names("a".repeat(64), 1))) {
      String body = "{'rate': 1, 'congested': false, " + values + "}";
      assertThat(server.call("POST", "/networks/n/flows/f/reports", body).status()).isEqualTo(400);
    }
    report("f", "'rate': 1, 'congested': false, " + names("a", 15).replace("{", "{'z': 1, "));
    report("g", "'rate': 1, 'congested': false, " + names("b", 15).replace("{", "{'z': 2, "));
    close(1, "'rates': {}");
    assertThat(lastRound().get("values")).hasSize(16);
    assertThat(lastRound().at("/values/z")).hasSize(2);
  }

  private static String names(String prefix, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "'" + prefix + i + "': 1")
        .collect(Collectors.joining(", ", "'values': {", "}"));
  }

  private void open() throws Exception {
    server = new TestServer(folder, new SimpleServices(), new InjectedFault());
  }

  private void restart() throws Exception {
    server.close();
    open();
  }

  private void report(String flow, String fields) {
    post("/flows/" + flow + "/reports", fields);
  }

  private void close(int round, String fields) {
    post("/rounds", "'round': " + round + ", " + fields);
  }

  private void post(String route, String fields) {
    TestServer.Reply reply = server.call("POST", "/networks/n" + route, "{" + fields + "}");
    assertThat(reply.status()).as(reply.text()).isEqualTo(200);
  }

  private JsonNode lastRound() throws IOException {
    return json(server.get("/networks/n/observations").text().lines().toList().get(1));
  }

  private static JsonNode json(String text) throws IOException {
    return RequestFields.MAPPER.readTree(text.replace('\'', '"'));
  }
}
