package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;

/** The plugins that release 1.1.0 generated and built still load, and work together. */
class ReleasePluginsIT {
  private static final Path PLUGINS = Release.FILES.resolveSibling("release-1.1.0/plugins");

  @Test
  void aPluginOfEachKindRunsInAComparison() {
    String options =
        "--links 6 --flows 20 --runs 1 --steps 300 --policy old --policy single --inference old"
            + " --prior old --congestion old --solver old --consensus old --simulator old";
    ProcessBuilder compare = Headroom.command("compare", "--json", "--plugins", PLUGINS);
    compare.command().addAll(List.of(options.split(" ")));

    Headroom.Result result = Headroom.finish(compare);

    assertThat(result.err()).doesNotContain("warning");
    JsonNode arms = result.json().required("arms");
    assertThat(arms).hasSize(2);
    // The jar and the source file hold the same policy.
    assertThat(arms.get(0).required("overRun")).isEqualTo(arms.get(1).required("overRun"));
    assertThat(arms.requiredAt("/0/overRun/utilityGap/mean").asDouble()).isBetween(1.0, 40.0);
  }
}
