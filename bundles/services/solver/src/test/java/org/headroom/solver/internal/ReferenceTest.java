package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Optima from a NumPy interior-point method, checked against SciPy's L-BFGS-B. */
class ReferenceTest {
  @ParameterizedTest
  @EnumSource
  void agreesToOnePartInAMillion(SolverMethod method) throws IOException {
    List<JsonNode> cases =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(getClass().getResourceAsStream("/solve.jsonl"))
            .readAll();
    assertThat(cases).hasSize(4);
    for (JsonNode reference : cases) {
      JsonNode links = reference.at("/network/links");
      Network network = network(links, reference.at("/network/flows"));
      Solution solution =
          method.solve(
              network,
              Values.tabulate(links.size(), link -> links.path(link).path("capacity").asDouble()));
      assertThat(solution.converged()).isTrue();
      for (String flow : network.flowIds()) {
        assertThat(solution.allocation().rates().get(network.flow(flow)))
            .isCloseTo(reference.path("rates").path(flow).asDouble(), withinPercentage(1e-4));
      }
    }
  }

  private static Network network(JsonNode links, JsonNode flows) {
    NetworkBuilder builder = Network.builder();
    links.forEach(link -> builder.link(link.path("id").asText()));
    for (JsonNode flow : flows) {
      builder.flow(
          flow.path("id").asText(),
          Utility.log(flow.path("weight").asDouble(1)),
          flow.path("route").valueStream().map(JsonNode::asText).toList());
    }
    return builder.build();
  }
}
