package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedSeriesTest {
  private static final String SMALL =
      "runs: 2\nsettings: {links: 8, flows: 40, hops: 2, rounds: 4}\n";
  private static final String ODD = "recorded.policy.odd, \"round\"";

  @TempDir Path folder;

  @Test
  void aLinksNumberStandsBesideTheTargetOrTheBeliefThatItCameWith() throws Exception {
    List<NamedCsvRecord> rows =
        table(run("trace: first\narms: [{policy: recording, inference: recording}]"), "links.csv");
    assertThat(rows)
        .hasSize(4 * 8)
        .allSatisfy(
            row -> {
              assertThat(row.getField("recorded.policy.aim")).isEqualTo(row.getField("target"));
              assertThat(row.getField("recorded.inference.mean")).isEqualTo(row.getField("mean"));
              assertThat(row.getHeader()).doesNotContain(ODD);
            });
  }

  @Test
  void gapsStayEmptyAndMeansLeaveThemOut() throws Exception {
    Results results = run("arms: [greedy, recording]");
    assertThat(table(results, "rounds.csv").stream().map(row -> row.getField(ODD)))
        .containsExactly(
            "", "", "", "", "", "", "", "", "", "1.0", "", "3.0", "", "1.0", "", "3.0");
    assertThat(table(results, "runs.csv").stream().map(row -> row.getField(ODD)))
        .containsExactly("", "", "", "", "3.0", "2.0", "3.0", "2.0");
    assertThat(table(results, "summary.csv"))
        .filteredOn(row -> row.getField("metric").equals(ODD))
        .extracting(
            row -> row.getField("phase") + " " + row.getField("mean") + row.getField("difference"))
        .containsExactly("final 3.0", "overRun 2.0");
    JsonNode arms = new ObjectMapper().readTree(results.toJson()).path("arms");
    assertThat(arms.get(0).has("recorded")).isFalse();
    assertThat(arms.at("/1/recorded/policy.odd, \"round\"/overRun/mean").asDouble()).isEqualTo(2);
  }

  @Test
  void storedRunsKeepTheNumbersAndThoseWithoutAnyDoNotMentionThem() throws Exception {
    Results results = run("trace: all\narms: [greedy, recording]");
    RunResult recording = results.cell(0, 1).runs().get(0);
    assertThat(recording.recordedByLink()).containsOnlyKeys("policy.aim");
    assertThat(RunResult.fromBytes(recording.toBytes())).isEqualTo(recording);
    assertThat(new String(results.cell(0, 0).runs().get(0).toBytes(), UTF_8))
        .doesNotContain("recorded");
  }

  private Results run(String yaml) throws Exception {
    return TestCatalog.run(TestCatalog.experiment(folder, SMALL + yaml), 1);
  }

  private static List<NamedCsvRecord> table(Results results, String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new CsvTables(results).files().get(name).write(bytes);
    return CsvReader.builder().ofNamedCsvRecord(bytes.toString(UTF_8)).stream().toList();
  }
}
