package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Experiments give the release's numbers, with its own services and with its plugins. */
class ReleaseResultsIT {
  @ParameterizedTest
  @ValueSource(strings = {"grid", "ep", "noisy", "abilene", "plugins", "plugin-consensus"})
  void aComparisonGivesTheSameNumbers(String name) throws IOException {
    ProcessBuilder compare = Headroom.command("compare", "--json");
    compare
        .command()
        .addAll(Files.readAllLines(Release.FILES.resolve("compare/" + name + ".args")));

    Headroom.Result result = Headroom.finish(compare.directory(Release.FILES.toFile()));

    Release.assertKeeps(result.json(), summary("compare/" + name + ".json"), name);
    assertThat(result.err()).doesNotContain("warning");
  }

  @Test
  void aResultsFolderRunsAgainWithTheServicesThatWereTheDefaults(@TempDir Path temp)
      throws IOException {
    Path before = Release.copy("results", temp);
    Path again = temp.resolve("again");

    JsonNode summary =
        Headroom.run("sweep", before.resolve("manifest.json"), "--out", again, "--json").json();

    Release.assertKeeps(summary, summary("results/summary.json"), "summary");
    assertThat(again.resolve("report.html")).content().contains("Results of the release", "<svg");
    for (String table : List.of("summary.csv", "runs.csv", "rounds.csv", "links.csv")) {
      List<String> then = Files.readAllLines(before.resolve(table));
      List<String> now = Files.readAllLines(again.resolve(table));
      assertThat(now.get(0).split(",", -1)).as(table).contains(then.get(0).split(",", -1));
      assertThat(now.size()).as(table).isGreaterThanOrEqualTo(then.size());
    }
  }

  /** Without the services' counters, which tell how they worked and not what they found. */
  private static JsonNode summary(String file) throws IOException {
    JsonNode summary = Release.json(file);
    summary.required("arms").forEach(arm -> ((ObjectNode) arm).putObject("counts"));
    return summary;
  }
}
