package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.plugins.SmallStudy;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The release's plugins and experiments still run. */
class ReleaseResultsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {"policy", "prior", "inference", "solver", "congestion", "consensus", "simulator"})
  void aPluginOfEachKindStillLearns(String kind) {
    SmallStudy study = new SmallStudy(kind, "old");

    Headroom.Result result =
        Headroom.run(study.command("--plugins", Release.FILES.resolve("plugins")));

    study.requireLearning(result);
    assertThat(result.err()).doesNotContain("warning");
  }

  @Test
  void aResultsFolderRunsAgainWithTheServicesThatWereTheDefaults(@TempDir Path temp)
      throws IOException {
    Path before = Release.copy("results", temp);
    Path again = temp.resolve("again");

    JsonNode summary =
        Headroom.run("sweep", before.resolve("manifest.json"), "--out", again, "--json").json();

    JsonNode arms = Release.json("results/summary.json").required("arms");
    assertThat(summary.required("arms")).hasSameSizeAs(arms);
    for (int arm = 0; arm < arms.size(); arm++) {
      String services = "/" + arm + "/resolved";
      Release.assertKeeps(summary.at("/arms" + services), arms.requiredAt(services), services);
    }
    assertThat(again.resolve("report.html")).content().contains("Results of the release", "<svg");
    for (String table : List.of("summary.csv", "runs.csv", "rounds.csv", "links.csv")) {
      List<String> then = Files.readAllLines(before.resolve(table));
      List<String> now = Files.readAllLines(again.resolve(table));
      assertThat(now.get(0).split(",", -1)).as(table).contains(then.get(0).split(",", -1));
      assertThat(now.size()).as(table).isGreaterThanOrEqualTo(then.size());
    }
  }
}
