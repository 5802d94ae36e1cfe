package org.headroom.server.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NumberedRound;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundReceiptTest {
  private static final String ROUND =
      "{'rates': {'a': 1.5, 'b': 2}, 'congested': ['a'], 'assumed': {'c': 3}, 'left': ['d']}";

  /** Of that round, by Python's hashlib over the bytes that release 1.0.0 digests. */
  private static final String OF_RELEASE_1 =
      "ecdd3b61b9c15a876692ca3eca3f3350c6f3c19d58eada39a86216f859031e8c";

  @ParameterizedTest
  @ValueSource(
      strings = {
        ROUND,
        "{'left': ['d'], 'assumed': {'c': 3.0}, 'congested': ['a'], 'rates': {'b': 2, 'a': 1.5}}"
      })
  void isTheSameInAnyOrderAndAfterFlowsHaveLeft(String again) {
    assertThat(RoundReceipt.matches(RoundReceipt.of(read(ROUND, "a")), read(again, "b"))).isTrue();
    assertThat(RoundReceipt.matches(OF_RELEASE_1, read(again, "b"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'rates': {'a': 2, 'b': 1.5}, 'congested': ['a'], 'assumed': {'c': 3}, 'left': ['d']}",
        "{'rates': {'a': 1.5, 'b': 2}, 'congested': ['b'], 'assumed': {'c': 3}, 'left': ['d']}",
        "{'rates': {'a': 1.5, 'b': 2, 'c': 3}, 'congested': ['a'], 'left': ['d']}",
        "{'rates': {'a': 1.5, 'b': 2}, 'congested': ['a'], 'assumed': {'c': 3}}"
      })
  void differsForAnotherObservation(String other) {
    assertThat(RoundReceipt.matches(RoundReceipt.of(read(ROUND, "a")), read(other, "a"))).isFalse();
    assertThat(RoundReceipt.matches(OF_RELEASE_1, read(other, "a"))).isFalse();
  }

  private static NumberedRound read(String json, String onlyFlow) {
    Network network = Network.builder().link("l").flow(onlyFlow, Utility.log(1), 0).build();
    byte[] body = json.replace('\'', '"').getBytes(UTF_8);
    return NumberedRound.parse(body, network, false, InputLimits.FILES);
  }
}
