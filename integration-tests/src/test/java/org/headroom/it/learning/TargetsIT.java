package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What docs/learning.md claims for the default under the paper's model, as means of 20 runs. */
@Tag("long")
class TargetsIT {
  /** A run whose tight links are this far off, in percent, has run away. */
  private static final double RUNAWAY = 8;

  private static final Map<String, String> DEFAULT =
      Map.of("policy", "default", "inference", "default");

  private record Target(String feedback, double eTight, double eUsers, double overload) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("uniform", 1, 8, 1),
          new Target("all", 1, 8, 1),
          new Target("sparse", 1.5, 8, 1),
          new Target("biased", 1, 8, 1),
          new Target("uniform:falseAlarm=0.01,miss=0.1", 1, 8, 1),
          new Target("witness", 4, 10, 1));

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zoo-graphml/Geant2009.graphml",
        "zoo-graphml/Renater2010.graphml",
        "sndlib-xml/germany50.xml",
        "repetita/rf1221_real_hard.graph"
      })
  void leadsOnARealTopology(String file) throws IOException {
    requireLead(3, Map.of("network", Headroom.topology(file).toString()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 1.0 / 3})
  void leadsFromAWrongPrior(double bias) throws IOException {
    requireLead(5, Map.of("priorBias", bias));
  }

  @ParameterizedTest
  @FieldSource("TARGETS")
  void meetsItsTargets(Target target) throws IOException {
    Map<String, String> settings = Map.of("feedback", target.feedback());
    JsonNode arm =
        sweep(Map.of("runs", 20, "settings", settings, "arms", List.of(DEFAULT))).required(0);
    assertThat(mean(arm, "final", "eTight")).as("eTight").isLessThanOrEqualTo(target.eTight());
    assertThat(mean(arm, "final", "eUsers")).as("eUsers").isLessThanOrEqualTo(target.eUsers());
    assertThat(mean(arm, "final", "coverage")).as("coverage").isBetween(90.0, 99.0);
    assertThat(mean(arm, "final", "overload"))
        .as("overload")
        .isLessThanOrEqualTo(target.overload());
    assertThat(arm.requiredAt("/final/eTight/max").asDouble()).as("worst run").isLessThan(RUNAWAY);
    if (target.feedback().equals("uniform")) {
      assertThat(mean(arm, "final", "ePlan")).as("ePlan").isLessThanOrEqualTo(1.5);
      assertThat(mean(arm, "overRun", "utilityGap")).as("utilityGap").isLessThanOrEqualTo(10);
    }
  }

  /** Over greedy and the paper's method. */
  private void requireLead(int runs, Map<String, ?> settings) throws IOException {
    List<Map<String, String>> methods =
        List.of(
            Map.of("policy", "greedy", "inference", "ep"),
            Map.of("policy", "mean-field", "inference", "ep"),
            DEFAULT);
    JsonNode arms = sweep(Map.of("runs", runs, "settings", settings, "arms", methods));
    JsonNode best = arms.get(2);
    for (JsonNode other : List.of(arms.get(0), arms.get(1))) {
      for (String metric : List.of("eTight", "eUsers", "ePlan")) {
        assertThat(mean(best, "final", metric)).as(metric).isLessThan(mean(other, "final", metric));
      }
      assertThat(mean(best, "overRun", "utilityGap"))
          .isLessThan(mean(other, "overRun", "utilityGap"));
    }
  }

  private JsonNode sweep(Map<String, ?> experiment) throws IOException {
    Path file = folder.resolve("experiment.yaml");
    Headroom.JSON.writeValue(file.toFile(), experiment);
    return Headroom.run("sweep", file, "--json").json().required("arms");
  }

  private static double mean(JsonNode arm, String phase, String metric) {
    return arm.required(phase).required(metric).required("mean").asDouble();
  }
}
