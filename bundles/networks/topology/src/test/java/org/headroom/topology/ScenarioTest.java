package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  private static final int LINKS = 4000;

  private static Scenario draw(LinkSpec link, double bias) {
    return Scenario.draw(
        NetworkSource.random(LINKS, 1, 3).file(0).withLinks(Collections.nCopies(LINKS, link)),
        3,
        0.34,
        bias);
  }

  /** If the priors are honest, the truth's place in each is uniform. */
  private static void assertCalibrated(Scenario scenario) {
    double[] places =
        IntStream.range(0, LINKS)
            .mapToDouble(
                link ->
                    LogNormal.of(scenario.priors().get(link))
                        .cdf(scenario.world().capacities().get(link)))
            .sorted()
            .toArray();
    double kolmogorovBound = 1.95 / Math.sqrt(LINKS);
    for (int rank = 0; rank < LINKS; rank++) {
      assertThat(places[rank]).isCloseTo((rank + 0.5) / LINKS, within(kolmogorovBound));
    }
  }

  @Test
  void aKnownCapacityIsTheTruthAndItsPriorIsCalibratedButNoisy() {
    Scenario scenario = draw(new LinkSpec(100.0, null), 1);
    assertThat(scenario.world().capacities().stream()).containsOnly(100.0);
    assertCalibrated(scenario);
  }

  @Test
  void aMissingCapacityIsDrawnFromTheFilesPrior() {
    Scenario scenario = draw(new LinkSpec(null, new Estimate(50, 5)), 1);
    assertThat(scenario.priors()).containsOnly(new Estimate(50, 5));
    assertCalibrated(scenario);
  }

  @Test
  void biasMovesThePriorAndNotTheTruth() {
    Scenario honest = draw(new LinkSpec(null, new Estimate(50, 5)), 1);
    Scenario biased = draw(new LinkSpec(null, new Estimate(50, 5)), 3);
    assertThat(biased.priors()).containsOnly(new Estimate(150, 15));
    assertThat(biased.world().capacities()).isEqualTo(honest.world().capacities());
  }

  @Test
  void withNothingKnownThePriorIsThePapers() {
    Scenario scenario = NetworkSource.random(12, 200, 4).draw(1, 0.1, 1);
    for (int link = 0; link < 12; link++) {
      int flows = Math.max(1, scenario.network().crossings().size(link));
      assertThat(scenario.priors().get(link).mean()).isCloseTo(2.7 * flows, within(1e-9));
      assertThat(scenario.priors().get(link).sd()).isCloseTo(0.27 * flows, within(1e-9));
    }
  }

  @Test
  void everyNodeGetsAPlaceOfItsOwnAndLinksAreShort() {
    MapLayout layout = NetworkSource.random(48, 10, 4).file(1).layout().placed();
    assertThat(layout.nodes())
        .allMatch(MapLayout.Node::isPlaced)
        .extracting(MapLayout.Node::x)
        .doesNotHaveDuplicates();
    int nodes = layout.nodes().size();
    double link =
        layout.ends().stream()
            .mapToDouble(ends -> distance(layout, ends.from(), ends.to()))
            .average()
            .orElseThrow();
    double anyPair =
        IntStream.range(0, nodes * nodes)
            .mapToDouble(pair -> distance(layout, pair / nodes, pair % nodes))
            .average()
            .orElseThrow();
    assertThat(link).isLessThan(anyPair / 2);
  }

  @Test
  void nodesThatHaveAPlaceKeepIt() {
    MapLayout layout = SampleTopologies.open(SampleTopologies.SNDLIB).file(0).layout().placed();
    assertThat(layout.geographic()).isTrue();
    assertThat(layout.nodes().get(1)).isEqualTo(new MapLayout.Node("b", 7.4, 46.9));
    assertThat(distance(layout, 1, 2)).isBetween(0.01, 0.1);
  }

  private static double distance(MapLayout layout, int a, int b) {
    return Math.hypot(
        layout.nodes().get(a).x() - layout.nodes().get(b).x(),
        layout.nodes().get(a).y() - layout.nodes().get(b).y());
  }
}
