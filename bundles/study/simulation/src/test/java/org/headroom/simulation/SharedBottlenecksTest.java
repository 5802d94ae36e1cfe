package org.headroom.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntFunction;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedBottlenecksTest {
  /** Links 0 and 1 are full and 2 is slack, so the true pairs are 01, 02, 12 and 23. */
  @Test
  void aPairCountsOnceAndOnlyOnALinkThatIsFullOrHasAPrice() {
    int[][] routes = {{0, 2}, {0}, {0, 1}, {1, 2}};
    int[][] told = {{0, 1}, {0, 1, 2}, {2}, {1}};
    World truth = new World(network(4, flow -> routes[flow]), Values.of(10, 10, 1000));

    // It says 01, 03 and 13.
    SharedBottlenecks score = score(truth, network(4, flow -> told[flow]), 1, 1, 0);
    SharedBottlenecks silent = score(truth, truth.network(), 0, 0, 0);

    assertThat(score).isEqualTo(new SharedBottlenecks(100 / 3.0, 25));
    assertThat(silent).isEqualTo(new SharedBottlenecks(Double.NaN, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {130, 5000})
  void oneLinkForTwoHalvesFindsAllPairsAndIsRightAboutHalf(int flows) {
    World truth =
        new World(network(flows, flow -> new int[] {2 * flow / flows}), Values.of(10, 10, 10));

    SharedBottlenecks score = score(truth, network(flows, flow -> new int[] {2}), 0, 0, 1);

    assertThat(score.recall()).isEqualTo(100);
    assertThat(score.precision()).isCloseTo(100 * (flows / 2.0 - 1) / (flows - 1), within(0.05));
  }

  private static SharedBottlenecks score(World truth, Network said, double... prices) {
    return SharedBottlenecks.of(
        truth, Simulations.scorer().optimum(truth), said, Values.of(prices));
  }

  private static Network network(int flows, IntFunction<int[]> route) {
    NetworkBuilder builder = Network.builder().link("a").link("b").link("c");
    for (int flow = 0; flow < flows; flow++) {
      builder.flow("f" + flow, Utility.log(1), route.apply(flow));
    }
    return builder.build();
  }
}
