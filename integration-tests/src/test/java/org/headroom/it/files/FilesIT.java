package org.headroom.it.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesIT {
  private static final Path EXAMPLES = Headroom.ROOT.resolve("runtime/examples");
  private static final Path TINY = EXAMPLES.resolve("tiny.json");

  @TempDir Path folder;

  @Test
  void solvesTwoLinksWithOneLongAndTwoShortFlows() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("line.yaml"),
            """
            links: [{id: a, capacity: 3 Gbps}, {id: b, capacity: 3000 Mbps}]
            flows: [{id: long, route: [a, b]}, {id: left, route: [a]}, {id: right, route: [b]}]
            """);
    JsonNode result = Headroom.run("solve", file, "--json").json();
    assertThat(result.at("/rates/long").asDouble()).isCloseTo(1e9, withinPercentage(1e-4));
    assertThat(result.at("/rates/left").asDouble()).isCloseTo(2e9, withinPercentage(1e-4));
    assertThat(result.at("/prices/b").asDouble()).isCloseTo(0.5e-9, withinPercentage(1e-4));
    assertThat(result.get("utility").asDouble()).isCloseTo(Math.log(4e27), within(1e-5));
    assertThat(result.get("seconds").asDouble()).isPositive();
    assertThat(result.get("converged").asBoolean()).isTrue();
  }

  @Tag("long")
  @Test
  void aSolveThatDidNotConvergeSaysSo() {
    Headroom.Result result =
        Headroom.run("solve", EXAMPLES.resolve("abilene.yaml"), "--solver", "dual:limit=1");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("did NOT converge");
    assertThat(result.err()).contains("not the optimum");
  }

  @Test
  void infersTheSameFromBothLogsAndIgnoresCapacities() throws IOException {
    Path misleading =
        Files.writeString(folder.resolve("net.json"), Files.readString(TINY).replace("92", "5000"));
    JsonNode links =
        Headroom.run("infer", TINY, EXAMPLES.resolve("tiny-log.jsonl"), "--json")
            .json()
            .get("links");
    assertThat(
            Headroom.run("infer", misleading, EXAMPLES.resolve("tiny-log.csv"), "--json")
                .json()
                .get("links"))
        .isEqualTo(links);
    assertThat(92.0).isBetween(links.at("/a-b/low").asDouble(), links.at("/a-b/high").asDouble());
    assertThat(links.requiredAt("/a-b/sd").asDouble()).isLessThan(34 / 3.0);
  }

  @Tag("long")
  @Test
  void convertsAnEdgeListAndItsFlowsAndKeepsWhatIsThere() throws IOException {
    Path out = folder.resolve("new folder/campus.yaml");
    Object[] convert = {
      "convert",
      EXAMPLES.resolve("campus.csv"),
      "--flows-file",
      EXAMPLES.resolve("campus-flows.csv"),
      "--out",
      out
    };
    assertThat(Headroom.run(convert).succeeded().err()).contains("1 parallel edge merged");
    assertThat(Files.readString(out))
        .contains("capacity: \"20 Gbps\", prior: {mean: ", "max: \"200 Mbps\"");
    JsonNode held = Headroom.run("inspect", out, "--json").json();
    assertThat(
            Stream.of("nodes", "edges", "edgesWithCapacity", "components", "demands")
                .map(key -> held.get(key).asInt()))
        .containsExactly(5, 5, 5, 1, 4);

    Files.writeString(out, "edited");
    Headroom.Result again = Headroom.run(convert);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("--force");
    assertThat(out).hasContent("edited");
    assertThat(Headroom.run("convert", TINY, out.resolve("inside.json")).err())
        .contains("campus.yaml is a file");
  }

  @Test
  void xmlReadersWorkInsideTheContainer() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("net.txt"),
            "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>");
    JsonNode result = Headroom.run("solve", file, "--flows", 10, "--json").json();
    assertThat(result.at("/loads/a-b").asDouble()).isCloseTo(27, within(1e-3));
    assertThat(result.get("notes").toString()).contains("no capacity for 1 of 1 link");
  }

  @ParameterizedTest
  @CsvSource({
    "'\"capacity\": 92,','',--fill",
    "92,NaN,line 4",
    "'\"min\": 1, \"max\": 45','\"min\": 62',b-c"
  })
  void badInputGivesStatusTwoAndOneLine(String good, String bad, String named) throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.json"), Files.readString(TINY).replace(good, bad));
    Headroom.Result result = Headroom.run("solve", file, "--json");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).hasLineCount(1).contains("bad.json", named);
  }
}
