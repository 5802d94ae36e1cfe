package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What docs/learning.md claims for the default under the paper's model. The targets are means of 20
 * runs; the short build holds fewer runs of the easiest and the hardest feedback to the same
 * bounds, but for the overload.
 */
class TargetsIT {
  /** A run whose tight links are this far off, in percent, has run away. */
  private static final double RUNAWAY = 8;

  private static final Map<String, String> DEFAULT =
      Map.of("policy", "default", "inference", "default");

  private record Target(String feedback, double eTight, double eUsers) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("uniform", 1, 8),
          new Target("all", 1, 8),
          new Target("sparse", 1.5, 8),
          new Target("biased", 1, 8),
          new Target("uniform:falseAlarm=0.01,miss=0.1", 1, 8),
          new Target("witness", 4, 10));

  @TempDir private Path folder;

  @Test
  void meetsItsTargetsInFourRuns() throws IOException {
    requireTargets(List.of(TARGETS.get(0), TARGETS.get(TARGETS.size() - 1)), 4);
  }

  @Tag("long")
  @Test
  void meetsItsTargetsInTwentyRuns() throws IOException {
    requireTargets(TARGETS, 20);
  }

  @Tag("long")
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

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {3, 1.0 / 3})
  void leadsFromAWrongPrior(double bias) throws IOException {
    requireLead(5, Map.of("priorBias", bias));
  }

  /** One process for all kinds, since a cold JVM costs as much as several runs. */
  private void requireTargets(List<Target> targets, int runs) throws IOException {
    List<String> kinds = targets.stream().map(Target::feedback).toList();
    JsonNode arms =
        sweep(Map.of("runs", runs, "sweep", Map.of("feedback", kinds), "arms", List.of(DEFAULT)));
    assertAll(
        IntStream.range(0, targets.size())
            .mapToObj(
                i ->
                    () ->
                        assertAll(
                            kinds.get(i), () -> check(targets.get(i), arms.required(i), runs))));
  }

  private static void check(Target target, JsonNode arm, int runs) {
    assertThat(mean(arm, "final", "eTight")).as("eTight").isLessThanOrEqualTo(target.eTight());
    assertThat(mean(arm, "final", "eUsers")).as("eUsers").isLessThanOrEqualTo(target.eUsers());
    assertThat(mean(arm, "final", "coverage")).as("coverage").isBetween(90.0, 99.0);
    assertThat(mean(arm, "final", "overload")).as("overload").isLessThanOrEqualTo(overload(runs));
    assertThat(arm.requiredAt("/final/eTight/max").asDouble()).as("worst run").isLessThan(RUNAWAY);
    if (target.feedback().equals("uniform")) {
      assertThat(mean(arm, "final", "ePlan")).as("ePlan").isLessThanOrEqualTo(1.5);
      assertThat(mean(arm, "overRun", "utilityGap")).as("utilityGap").isLessThanOrEqualTo(10);
    }
  }

  /**
   * The target is 1% of the links. In four runs that is two of 192, and a count so small scatters
   * by its square root, so the short build allows two standard deviations.
   */
  private static double overload(int runs) {
    double links = 48.0 * runs;
    return runs >= 20 ? 1 : 1 + 100 * 2 * Math.sqrt(0.01 * links) / links;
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
