package org.headroom.it.paper;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's main experiment, through the command line: 48 links, 800 flows, 10 runs. */
@Tag("long")
class AccuracyIT {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void optimalLearningBeatsGreedyWithBothSolvers(int seed) {
    requireTargets("default", seed);
    requireTargets("dual", seed);
  }

  private static void requireTargets(String solver, int seed) {
    String command =
        "compare --links 48 --flows 800 --hops 4 --steps 1800 --runs 10 --inference ep"
            + " --policy greedy --policy mean-field:gamma=0.995 --json --solver %s --seed %d";
    JsonNode arms =
        Headroom.run((Object[]) command.formatted(solver, seed).split(" ", -1)).json().get("arms");
    JsonNode greedy = arms.get(0);
    JsonNode learning = arms.get(1);

    assertThat(last(learning, "eLinks")).isPositive().isLessThanOrEqualTo(12);
    assertThat(last(learning, "eUsers")).isPositive().isLessThanOrEqualTo(20);
    assertThat(last(greedy, "eLinks")).isGreaterThanOrEqualTo(1.5 * last(learning, "eLinks"));
    assertThat(last(greedy, "eUsers")).isGreaterThan(last(learning, "eUsers"));
  }

  private static double last(JsonNode arm, String metric) {
    return arm.requiredAt("/final/" + metric + "/mean").asDouble();
  }
}
