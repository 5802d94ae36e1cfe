package org.headroom.policy.meanfield.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.testkit.Partition;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class LinkCouplingTest {
  @Test
  void countsASmallNetworkAndLeavesOutItsIdleLink() {
    Network network =
        Network.builder()
            .link("a")
            .link("b")
            .link("c")
            .link("idle")
            .flow("ab", Utility.log(1), 0, 1)
            .flow("bc", Utility.log(1), 1, 2)
            .flow("c", Utility.log(1), 2)
            .build();
    assertThat(LinkCoupling.of(network)).isEqualTo(new LinkCoupling(5.0 / 3, 7.0 / 3, 3));
  }

  @Property(tries = 20, seed = "1")
  void equalsThePlainCountWholeOrInParts(
      @ForAll @IntRange(min = 3, max = 30) int links,
      @ForAll @IntRange(min = 1, max = 90) int flows) {
    Network network = Samples.network(links, flows, flows);
    LinkCoupling whole = LinkCoupling.of(network);
    assertThat(whole.neighbours()).isCloseTo(plainNeighbours(network), within(1e-12));
    assertThat(Partition.of(network, 3).map(part -> LinkCoupling.of(part.network())))
        .containsOnly(whole);
  }

  @Test
  void samplesALargeNetworkAlikeWholeOrInParts() {
    Network network = Samples.network(4 * LinkCoupling.SAMPLE, 20_000, 1);
    LinkCoupling whole = LinkCoupling.of(network);
    assertThat(whole.neighbours()).isCloseTo(plainNeighbours(network), withinPercentage(4));
    assertThat(Partition.of(network, 2).map(part -> LinkCoupling.of(part.network())))
        .containsOnly(whole);
  }

  /** The mean number of entries in the rows of A·Aᵀ that have any. */
  private static double plainNeighbours(Network network) {
    Map<Integer, Set<Integer>> rows = new HashMap<>();
    Incidence routes = network.routes();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      List<Integer> route =
          IntStream.range(routes.start(flow), routes.end(flow)).mapToObj(routes::at).toList();
      route.forEach(link -> rows.computeIfAbsent(link, key -> new HashSet<>()).addAll(route));
    }
    return rows.values().stream().mapToInt(Set::size).average().orElseThrow();
  }
}
