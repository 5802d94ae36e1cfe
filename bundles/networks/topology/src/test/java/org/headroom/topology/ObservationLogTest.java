package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationLogTest {
  static final String LINES =
      "{\"rates\": {\"backup\": 1020.5, \"video\": 2.125}, \"congested\": [\"video\"]}\n";
  static final String CSV =
      "round,flow,rate,congested\n0,backup,1020.5,false\n0,video,2.125,true\n";

  private static final Facts ALL =
      Facts.NONE
          .withSent(3.5)
          .withBacklogged(true)
          .withCertain(true)
          .withLimit(9)
          .withLag(1)
          .withValues(Map.of("marked", 0.25, "queue delay", -3.0));
  private static final NetworkFile FILE = SampleTopologies.parse(SampleTopologies.NETWORK);

  static List<Observation> read(String log) {
    return ObservationLog.read(SampleTopologies.input(log), FILE, note -> {});
  }

  private static List<String> shown(List<Observation> log) {
    return log.stream()
        .map(
            round ->
                IntStream.range(0, round.rates().size())
                    .mapToObj(flow -> " " + round.signal(flow))
                    .reduce(round.rates().toString(), String::concat))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINES,
        "[\n" + LINES + "]",
        CSV,
        CSV + "round,flow,rate,congested\n",
        "round,flow,rate,congested,value\n0,backup,1020.5,false,x\n0,video,2.125,true,y\n",
        "sep=;\nRound;Flow;Rate;Congested\n0;backup;1020,5;FALSE\n0;video;2,125;TRUE\n",
        "round;flow;rate;congested\n0;backup;1.020,5;no\n0;video;2,125;yes\n",
        "round;flow;rate;congested\n0;backup;1020.5;0\n0;video;2.125;1\n",
        "\"Log, \"\"night\"\"\",,,\n,,,\ncongested,rate,flow,round,\nN,\"1,020.5\", backup ,0,\n\nY,2.125,video,0.0,\n",
        "round\tflow\trate\tcongested\n0\tbackup\t1\u202f020,5\tfalse\n0\tvideo\t2,125\ttrue\n"
      })
  void oneRoundInManySpellings(String log) {
    assertThat(shown(read(log))).containsExactly("[1020.5, 2.125] CLEAR CONGESTED");
  }

  @Test
  void anAbsentFlowGivesNoSignalAndKeepsItsLastRate() {
    List<String> notes = new ArrayList<>();
    String log =
        "round,flow,rate,congested\n10,backup,3,0\n9,video,5,1\n11,video,,left\n12,backup,4,unknown\n";
    assertThat(shown(ObservationLog.read(SampleTopologies.input(log), FILE, notes::add)))
        .containsExactly(
            "[0.0, 5.0] UNKNOWN CONGESTED",
            "[3.0, 5.0] CLEAR UNKNOWN",
            "[3.0] UNKNOWN",
            "[4.0, 0.0] UNKNOWN UNKNOWN");
    assertThat(notes).singleElement().asString().contains("4 reports missing");
  }

  @Test
  void anExportSaysExactlyWhatWasObserved() throws IOException {
    Network later =
        Network.builder()
            .link("a-b")
            .link("b-c")
            .flow("video", Utility.log(1), 0)
            .flow("new", Utility.log(1), 1)
            .build();
    Observation seen =
        Observation.of(
            later, Values.of(7, 0.5), flow -> flow == 0 ? Signal.UNKNOWN : Signal.CONGESTED);
    StringWriter out = new StringWriter();
    RoundWriter.write(3, seen, FILE.network(), out);
    try (InputStream fixture = getClass().getResourceAsStream("/log-format-1.jsonl")) {
      Observation first = read(new String(fixture.readAllBytes(), UTF_8)).get(0);
      assertThat(first.loads()).isEqualTo(seen.loads());
      assertThat(shown(List.of(first))).isEqualTo(shown(List.of(seen)));
    }
    Observation again = read(LINES + out).get(1);
    assertThat(again.loads()).isEqualTo(seen.loads());
    assertThat(again.network().flowIds()).containsExactly("video", "new");
    assertThat(shown(List.of(again))).isEqualTo(shown(List.of(seen)));
  }

  @Test
  void csvReadsAGuardedFormulaAndAQuotedIdAsText() {
    NetworkFile file =
        SampleTopologies.parse(
            SampleTopologies.NETWORK.replace("backup", "=1+1").replace("video", "a,\\\"b"));
    Observation seen =
        Observation.of(
            file.network(),
            Values.of(1.125, 1e-7),
            flow -> flow == 0 ? Signal.CONGESTED : Signal.UNKNOWN);
    String log = "round,flow,rate,congested\n0,'=1+1,1.125,true\n0,\"a,\"\"b\",1e-7,unknown\n";
    assertThat(shown(ObservationLog.read(SampleTopologies.input(log), file, note -> {})))
        .isEqualTo(shown(List.of(seen)));
  }

  @Test
  void aRequestBodyIsOneRound() {
    NumberedRound round =
        NumberedRound.parse(
            "{\"round\": 4, \"rates\": {\"f\": \"2 Mbps\"}, \"congested\": []}".getBytes(UTF_8),
            FILE.network(),
            true,
            InputLimits.FILES);
    assertThat(round.number()).hasValue(4);
    assertThat(round.rate(round.find("f"))).isEqualTo(2e6);
    assertThat(round.missingFrom(FILE.network())).containsExactly("f");
    byte[] two = (LINES + LINES).getBytes(UTF_8);
    assertThatThrownBy(() -> NumberedRound.parse(two, FILE.network(), false, InputLimits.FILES))
        .hasMessageContaining("more follows");
  }

  @Test
  void mistakesNameTheirLineAndCure() {
    Map<String, String> errors =
        Map.ofEntries(
            entry(
                LINES + LINES.replace("congested", "congestd"),
                "line 2, congestd: a round has no key 'congestd'; did you mean 'congested'?"),
            entry(
                LINES.replace("backup", "backop"),
                "line 1: there is no flow 'backop'; did you mean 'backup'?"),
            entry(
                LINES.replace("[\"video", "[\"audio"), "flow 'audio' is congested but has no rate"),
            entry(LINES.replace("2.125", "-1"), "rates.video: the rate is -1"),
            entry(LINES.replace("2.125", "NaN"), "rates.video: the rate is NaN"),
            entry(LINES.replace("2.125", "\"2 Mbps\""), "the network's rates have no unit"),
            entry(LINES + "{\"rates\": {\"ba", "line 2, column 15: the JSON ends too early"),
            entry(CSV.replace("congested", "congestd"), "did you mean 'congested'?"),
            entry(CSV.replace("true", "maybe"), "line 3: 'congested' is 'maybe'"),
            entry(CSV.replace("2.125", "2,125"), "line 3: the row has 5 cells"),
            entry(
                CSV.replace("0,backup", "0,\"backup"), "line 2: a quote opens and does not close"),
            entry(CSV + "0,video,1,true\n", "line 4: flow 'video' has two rows in one round"),
            entry(
                "round;flow;rate;congested\n0;video;2.125;1\n",
                "line 2: '2.125' may mean 2125 or a fraction; write 2125 or 2.1250"),
            entry("0,video,2,true\n", "no header row"));
    errors.forEach(
        (log, error) ->
            assertThatThrownBy(() -> read(log))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'rates': {'backup': 1, 'video': 2}, 'congested': ['video'], 'sent': {'video': 3.5}, 'backlogged': ['video'],"
            + " 'certain': ['video'], 'limit': {'video': 9}, 'lag': {'video': 1}, 'granted': {'video': 4},"
            + " 'values': {'marked': {'video': 0.25}, 'queue delay': {'video': -3}}}",
        "round,flow,rate,congested,sent,backlogged,certain,limit,lag,granted,values\n0,backup,1,no,,no\n"
            + "0,video,2,yes,3.5,yes,yes,9,1,4,marked=0.25 queue delay=-3\n",
        "Round;Flow;Rate;Congested;Values;Sent;Backlogged;Certain;Limit;Lag;Granted\n0;backup;1;0;;NaN;0;0\n"
            + "0;video;2;1;queue delay = -3 marked = 0.25;3,5;1;1;9;1;4\n"
      })
  void aRoundCarriesFactsAndGrants(String log) {
    Observation seen = read(log.replace('\'', '"')).get(0);
    assertThat(seen.facts(0)).isEqualTo(Facts.NONE.withBacklogged(false));
    assertThat(seen.facts(1)).isEqualTo(ALL);
    assertThat(seen.granted()).isEqualTo(Values.of(1, 4));
  }

  @Test
  void aFactThatIsMarkedAsMissingIsLeftOut() {
    String log = "round,flow,rate,congested,sent,backlogged,certain\n0,backup,1,FALSE,NA,NA,NA\n";
    assertThat(read(log).get(0).facts(0)).isEqualTo(Facts.NONE);
  }

  @Test
  void anExportKeepsFactsGrantsAndUtilitiesAndSaysNoMore() throws IOException {
    Network later =
        Network.builder()
            .link("a-b")
            .link("b-c")
            .flow("video", new Utility(3, 2, 0.5, 8), 0)
            .flow("new", Utility.log(2), 1)
            .build();
    Observation seen =
        Observation.of(later, Values.of(7, 0.5), flow -> Signal.CONGESTED)
            .withFacts(flow -> flow == 0 ? ALL : Facts.NONE)
            .withGranted(Values.of(7, 1));
    StringWriter out = new StringWriter();
    RoundWriter.write(3, seen, FILE.network(), out);
    try (InputStream fixture = getClass().getResourceAsStream("/log-format-2.jsonl")) {
      assertThat(out).hasToString(new String(fixture.readAllBytes(), UTF_8));
    }
    Observation again = read(out.toString()).get(0);
    assertThat(again.granted()).isEqualTo(seen.granted());
    for (int flow = 0; flow < 2; flow++) {
      assertThat(again.facts(flow)).isEqualTo(seen.facts(flow));
      assertThat(again.network().utility(flow)).isEqualTo(later.utility(flow));
    }
    assertThat(read(LINES).get(0)).matches(plain -> !plain.hasFacts() && !plain.hasGrants());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'sent': {'backup': 1} | flow 'backup' has facts but no rate",
        "'sent': {'video': -1} | sent.video: the rate is -1",
        "'limit': {'video': 0} | limit.video: 'limit' is 0",
        "'lag': {'video': 0.5} | lag.video: the lag is 0.5",
        "'granted': {'vido': 1} | did you mean 'video'?",
        "'values': {'marked': 0.2} | 'marked' is a single value; give an object",
        "'values': {'m': {'video': NaN}} | values.m.video: the value",
        "'format': 3 | use a newer Headroom"
      })
  void mistakenFactsNameTheirPlace(String field, String error) {
    assertThatThrownBy(() -> read(("{'rates': {'video': 1}, " + field + "}").replace('\'', '"')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(error);
  }
}
