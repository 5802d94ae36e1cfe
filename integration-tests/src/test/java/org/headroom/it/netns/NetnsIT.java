package org.headroom.it.netns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;

class NetnsIT {
  @Test
  void realFlowsReachTheOptimumAndRecoverFromACut() {
    String probe = "command -v tc && unshare --net --mount --pid --fork true";
    assumeTrue(
        Headroom.finish(new ProcessBuilder("sh", "-c", probe)).status() == 0,
        "needs root, iproute2 and network namespaces");

    ProcessBuilder proof =
        new ProcessBuilder(
            Headroom.ROOT.resolve("integration-tests/netns/proof").toString(), "--short", "--json");
    proof.environment().put("HEADROOM_BUILT", "yes");
    JsonNode phases = Headroom.finish(proof).json();

    assertThat(phases).hasSize(2);
    for (JsonNode phase : phases) {
      assertThat(phase.get("worstCapacityError").asDouble())
          .as("%s", phase)
          .isLessThanOrEqualTo(10);
      assertThat(phase.get("worstRateError").asDouble()).as("%s", phase).isLessThanOrEqualTo(15);
    }
  }
}
