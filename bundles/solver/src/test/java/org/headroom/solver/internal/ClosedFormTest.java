package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 1e10})
  void oneLongAndTwoShortFlows(double c) {
    Utility log = Utility.log(1);
    Network network =
        Network.builder()
            .link("a")
            .link("b")
            .flow("long", log, 0, 1)
            .flow("a", log, 0)
            .flow("b", log, 1)
            .build();
    Solution solution =
        new DualFactory()
            .create(Context.of(Map.of()))
            .solve(network, Values.of(c, c), Values.zeros(2));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.allocation().rates().get(0)).isCloseTo(c / 3, withinPercentage(1e-6));
  }
}
