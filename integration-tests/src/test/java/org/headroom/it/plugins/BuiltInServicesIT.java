package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class BuiltInServicesIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study");

  /** Before anything is learnt, the tight links of these networks are about 27% off. */
  @TestFactory
  Stream<DynamicTest> eachServiceLearnsTheTightLinksAndNearsTheOptimum() {
    return FELIX.run("services", "--json").json().properties().stream()
        .filter(kind -> !kind.getKey().equals("reader")) // They serve the proxy, and no study.
        .flatMap(
            kind ->
                kind.getValue()
                    .valueStream()
                    .map(service -> service.required("name").asText())
                    .map(
                        name ->
                            dynamicTest(
                                kind.getKey() + " " + name, () -> learnWith(kind.getKey(), name))));
  }

  private static void learnWith(String kind, String name) {
    // Only the mean-field policy asks the consensus.
    Map<String, String> services =
        new HashMap<>(Map.of("policy", "mean-field", "inference", "grid"));
    services.put(kind, name);
    StringBuilder command =
        new StringBuilder("compare --links 12 --flows 200 --hops 3 --runs 3 --json");
    services.forEach((key, value) -> command.append(" --%s %s".formatted(key, value)));

    JsonNode arm = FELIX.run((Object[]) command.toString().split(" ")).json().requiredAt("/arms/0");

    assertThat(arm.requiredAt("/resolved/" + kind).asText()).isEqualTo(name);
    // Wider than the figures in docs/learning.md, as these are three runs on small networks.
    // A queue congests at full load, where the curve that grid assumes makes capacities 7% high.
    // The policy rule does not choose its loads in order to learn.
    assertThat(arm.requiredAt("/final/eTight/mean").asDouble())
        .as("capacity error on tight links")
        .isBetween(0.0, Set.of("ep", "queue", "rule").contains(name) ? 8.0 : 4.0);
    assertThat(arm.requiredAt("/final/eUsers/mean").asDouble())
        .as("rate error")
        .isBetween(0.0, name.equals("aimd") ? 30.0 : 15.0);
  }
}
