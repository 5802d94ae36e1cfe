package org.headroom.it.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution's example plugins, each in a comparison that shows what it is there for. */
class ExamplesIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  private static final Path EXAMPLES = Headroom.HOME.resolve("examples/plugins");
  private static final String SMALL = "--links 4 --flows 20 --hops 2 --runs 1 --rounds 20 ";
  private static final String LOST = "/overRun/utilityGap/mean";

  private static Folder folder;

  @TempDir private Path temp;

  @BeforeAll
  static void install(@TempDir Path plugins) throws IOException {
    folder = new Folder(FELIX, plugins);
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.filter(one -> !one.toString().endsWith(".yaml")).toList()) {
        folder.install(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
  }

  @AfterAll
  static void uninstall() {
    folder.close();
  }

  @ParameterizedTest
  @CsvSource({
    "policy, wary",
    "policy, smooth",
    "policy, curious",
    "policy, gentle",
    "policy, cautious",
    "prior, degraded",
    "inference, vote"
  })
  void steersANetwork(String kind, String name) {
    String policy = kind.equals("policy") ? "" : " --policy risk";
    JsonNode arm = compare(SMALL + "--" + kind + " " + name + policy).at("/arms/0");

    assertThat(arm.at("/resolved/" + kind).asText()).isEqualTo(name);
    assertThat(number(arm, "/final/eUsers/mean")).isStrictlyBetween(0.0, 20.0);
  }

  @Test
  void aWrapperTakesTheSettingsOfWhatItWraps() {
    JsonNode arms = compare(SMALL + "--policy gentle:risk=0.3 --policy gentle:risk=0.001");

    assertThat(number(arms, "/arms/0/overRun/exposed/mean"))
        .isGreaterThan(2 * number(arms, "/arms/1/overRun/exposed/mean"));
  }

  @Test
  void aSimulatorOfOnesOwnMixesWithConditions() {
    String line = "--conditions uplink,modest,noisy --rounds 40 --runs 1 --policy default";
    JsonNode arms =
        compare(line + " --simulator queue --simulator tidal:depth=0 --simulator tidal:period=20");

    assertThat(arms.at("/arms/1/overRun")).isEqualTo(arms.at("/arms/0/overRun"));
    assertThat(number(arms, "/arms/2" + LOST)).isGreaterThan(number(arms, "/arms/0" + LOST) + 1);
  }

  @Test
  void marksLetAPolicyBackOffBeforeALinkOverloads() {
    String line = "--runs 1 --policy dctcp --policy default --conditions uplink";
    JsonNode marks = compare(line + ",facts").at("/arms/0");
    JsonNode bit = compare(line).at("/arms/0");

    assertThat(number(marks, "/overRun/overloaded/mean")).isZero();
    assertThat(number(marks, LOST)).isLessThan(5).isLessThan(number(bit, LOST));
  }

  @Test
  void eachLinkCongestsByItsOwnCurveWhichTheControllerIsNotTold() throws IOException {
    compare("knees.yaml --policy default --runs 1 --no-frontier --out " + temp);
    List<String> rows = Files.readAllLines(temp.resolve("links.csv"));
    int load = List.of(rows.get(0).split(",")).indexOf("load");
    List<Double> last =
        rows.stream()
            .skip(rows.size() - 2)
            .map(row -> Double.valueOf(row.split(",")[load]))
            .toList();

    // The ramps start at 90 and at 50 of 100.
    assertThat(last.get(0)).isBetween(80.0, 95.0);
    assertThat(last.get(1)).isBetween(45.0, 75.0);
  }

  @Test
  void aQueueFollowsATrueCurveToo() {
    String line = "--policy default --runs 1 --rounds 40 --conditions uplink --simulator queue";
    JsonNode arms = compare(line + " --simulator queue:curve=ramp:knee=0.1");

    // Only a queue with an early knee congests while it is far from full.
    assertThat(number(arms, "/arms/1/overRun/exposed/mean"))
        .isGreaterThan(number(arms, "/arms/0/overRun/exposed/mean") + 20);
  }

  @Test
  void aTrueMapKnowsWhoSharesABottleneckAndAMissingOneGuesses() {
    String line = "knees.yaml --runs 1 --rounds 9 --score-from 0 --policy greedy --conditions ";
    JsonNode told = compare(line + "steady").at("/arms/0/final");
    JsonNode blind = compare(line + "no-map --mapper none").at("/arms/0/final");

    // The call meets both others, which do not meet each other.
    assertThat(number(told, "/pairPrecision/mean")).isEqualTo(100);
    assertThat(number(told, "/pairRecall/mean")).isEqualTo(100);
    assertThat(number(blind, "/pairPrecision/mean")).isCloseTo(200 / 3.0, within(1e-9));
  }

  @Test
  void foundLinksCountAmongTheSharedPairs() {
    String line = "multipath.yaml --conditions no-map --runs 1 --policy default";
    JsonNode arms = compare(line + " --mapper none --mapper default");

    // Two of the six pairs share a link.
    assertThat(number(arms, "/arms/0/overRun/pairPrecision/mean"))
        .isCloseTo(100 / 3.0, within(1e-9));
    assertThat(number(arms, "/arms/1/overRun/pairPrecision/mean")).isGreaterThan(90);
    assertThat(number(arms, "/arms/1/overRun/pairRecall/mean")).isGreaterThan(90);
  }

  @Test
  void aReplayFindsTheCapacitiesAndTheLimitsOfItsExport() throws IOException {
    JsonNode result =
        compare(
            "../office.yaml --replay "
                + EXAMPLES.resolveSibling("office-rounds.jsonl")
                + " --policy default --runs 1 --flow-rates last --no-frontier --out "
                + temp);

    assertThat(result.at("/verdict/notes/0").asText()).contains("This is an estimate");
    // The rounds are from an uplink of 37 Mbit/s and a VPN of 8, and the backup had 2 to send.
    assertThat(optimal("backup")).isCloseTo(2e6, withinPercentage(10));
    assertThat(optimal("database")).isCloseTo(8e6, withinPercentage(10));
    assertThat(optimal("sync")).isCloseTo(27e6, withinPercentage(10));
  }

  @Test
  void aSolversObjectiveJudgesAllArms() throws IOException {
    String line =
        "multipath.yaml --conditions steady --policy default --solver default --solver multipath --runs 1";
    JsonNode own = compare(line + " --flow-rates last --no-frontier --out " + temp);
    JsonNode usual = compare(line + " --objective none");

    assertThat(number(own, "/arms/1" + LOST)).isLessThan(number(own, "/arms/0" + LOST) - 2);
    assertThat(number(usual, "/arms/1" + LOST)).isGreaterThan(number(usual, "/arms/0" + LOST));
    assertThat(own.at("/verdict/notes/0").asText()).contains("the solver 'multipath'");
    assertThat(number(own, "/arms/1/recorded/objective.worst session/final/mean"))
        .isGreaterThan(number(own, "/arms/0/recorded/objective.worst session/final/mean"));
    // Three sessions share 90, so the laptop has the Wi-Fi to itself.
    assertThat(optimal("laptop")).isCloseTo(30, within(1.0));
  }

  @Test
  void videoWastesLessOnItsLadder() {
    JsonNode arms =
        compare("ladder.yaml --policy default --solver default --solver ladder --runs 2");

    assertThat(number(arms, "/arms/1" + LOST)).isLessThan(number(arms, "/arms/0" + LOST));
    assertThat(number(arms, "/arms/1/recorded/objective.wasted/overRun/mean"))
        .isLessThan(number(arms, "/arms/0/recorded/objective.wasted/overRun/mean") / 2);
  }

  @Test
  void anUnclearObjectiveOrAMisspeltAttributeIsRefused() throws IOException {
    Path slip =
        Files.writeString(
            temp.resolve("slip.yaml"),
            Files.readString(EXAMPLES.resolve("ladder.yaml")).replaceFirst("ladder:", "lader:"));

    assertThat(refusal("ladder.yaml --solver ladder --solver multipath")).contains("--objective");
    assertThat(refusal("ladder.yaml --objective default")).contains("no objective of its own");
    assertThat(refusal(slip + " --solver ladder")).contains("flow 'tv'", "'lader'", "'ladder'");
  }

  @Test
  void aPolicyInPythonGivesTheNumbersOfTheSameInJavaAndLeavesNoProcess() throws IOException {
    folder.install(
        "same.py",
        """
        def plan(now, risk=0.5):
            if now.round == 0:
                print("this is no answer")
            return {"capacities": [now.load_at_risk(i, risk) for i in range(len(now.links))]}
        """
            .getBytes(UTF_8));
    folder.install("Timid.java", Files.readAllBytes(EXAMPLES.resolveSibling("Timid.java")));

    JsonNode arms = compare(SMALL + "--policy timid --policy same:risk=0.02");

    assertThat(arms.at("/arms/1/overRun")).isEqualTo(arms.at("/arms/0/overRun"));
    Folder.until(
        () ->
            ProcessHandle.current()
                .children()
                .noneMatch(child -> child.info().command().orElse("").contains("python")));
  }

  @Test
  void aMistakeInPythonIsNamedWithItsLine() throws IOException {
    folder.install("broken.py", "def plan(now):\n    return 1 / 0\n".getBytes(UTF_8));

    assertThat(run(SMALL + "--policy broken").err()).contains("ZeroDivisionError", "broken.py:2");
    assertThatThrownBy(() -> folder.install("torn.py", "def plan(now):\n  (".getBytes(UTF_8)))
        .hasMessageContainingAll("SyntaxError", "torn.py, line 2");
  }

  private double optimal(String flow) throws IOException {
    String row =
        Files.readAllLines(temp.resolve("flows.csv")).stream()
            .filter(one -> one.contains("," + flow + ","))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
  }

  private static double number(JsonNode json, String path) {
    assertThat(json.at(path).isNumber()).as(path).isTrue();
    return json.at(path).asDouble();
  }

  private static JsonNode compare(String line) {
    return run(line + " --json").json();
  }

  private static String refusal(String line) {
    Headroom.Result result = run(line);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    return result.err();
  }

  private static Headroom.Result run(String line) {
    return FELIX.run(
        Stream.of(("compare " + line).split(" +"))
            .map(word -> word.endsWith(".yaml") ? EXAMPLES.resolve(word) : word)
            .toArray());
  }
}
