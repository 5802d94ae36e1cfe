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

  @ParameterizedTest
  @ValueSource(
      strings = {
        ROUND,
        "{'left': ['d'], 'assumed': {'c': 3.0}, 'congested': ['a'], 'rates': {'b': 2, 'a': 1.5}}"
      })
  void isTheSameInAnyOrderAndAfterFlowsHaveLeft(String again) {
    assertThat(RoundReceipt.of(read(again, "b"))).isEqualTo(RoundReceipt.of(read(ROUND, "a")));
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
    assertThat(RoundReceipt.of(read(other, "a"))).isNotEqualTo(RoundReceipt.of(read(ROUND, "a")));
  }

  private static NumberedRound read(String json, String onlyFlow) {
    Network network = Network.builder().link("l").flow(onlyFlow, Utility.log(1), 0).build();
    byte[] body = json.replace('\'', '"').getBytes(UTF_8);
    return NumberedRound.parse(body, network, false, InputLimits.FILES);
  }
}
