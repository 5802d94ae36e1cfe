package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomNetworkTest {
  @ParameterizedTest
  @CsvSource({
    "48,800,3",
    "48,800,4",
    "48,800,5",
    "12,200,3",
    "12,200,4",
    "12,200,5",
    "24,400,4",
    "192,3200,4",
    "1000,20000,4",
    "1,5,1",
    "2,9,2",
    "3,50,2",
    "3,50,3",
    "48,800,1",
    "48,800,1.5",
    "48,800,2",
    "48,800,3.5",
    "48,800,12"
  })
  void hasTheSizeAndTheHopsAskedFor(int links, int flows, double hops) {
    for (int seed = 0; seed < 5; seed++) {
      Network network = NetworkSource.random(links, flows, hops).file(seed).network();
      assertThat(network.linkCount()).isEqualTo(links);
      assertThat(network.flowCount()).isEqualTo(flows);
      double standardError = 0.45 * hops / Math.sqrt(flows);
      assertThat((double) network.routes().entries() / flows)
          .isCloseTo(hops, within(4 * standardError));
    }
  }

  @Property(tries = 200, seed = "1")
  void anySizeGivesFlowsWithPaperWeights(
      @ForAll @IntRange(min = 1, max = 30) int links,
      @ForAll @IntRange(min = 1, max = 40) int flows,
      @ForAll @IntRange(min = 2, max = 16) int halfHops,
      @ForAll long seed) {
    Network network =
        NetworkSource.random(links, flows, halfHops / 2.0).draw(seed, 0.34, 1).network();
    assertThat(network.flowCount()).isEqualTo(flows);
    for (int flow = 0; flow < flows; flow++) {
      assertThat(network.weight(flow)).isBetween(0.5, 1.5);
    }
  }

  @Test
  void linksShareFlowsWithAboutAsManyOthersAsInThePaper() {
    double shared = 0;
    for (int seed = 0; seed < 20; seed++) {
      Network network = NetworkSource.random(48, 800, 4).file(seed).network();
      Incidence routes = network.routes();
      BitSet pairs = new BitSet();
      for (int flow = 0; flow < 800; flow++) {
        for (int a = routes.start(flow); a < routes.end(flow); a++) {
          for (int b = routes.start(flow); b < routes.end(flow); b++) {
            pairs.set(48 * routes.at(a) + routes.at(b));
          }
        }
      }
      shared += pairs.cardinality() / 48.0 / 20;
    }
    assertThat(shared).isCloseTo(20, withinPercentage(20));
  }

  @Test
  void aSeedFixesTheScenario() {
    NetworkSource source = NetworkSource.random(12, 200, 4);
    Values truth = source.draw(7, 0.34, 1).world().capacities();
    assertThat(source.draw(7, 0.34, 1).world().capacities()).isEqualTo(truth);
    assertThat(source.draw(8, 0.34, 1).world().capacities()).isNotEqualTo(truth);
  }

  @Test
  void saysWhenRoutesCannotBeThatLong() {
    assertThat(NetworkSource.random(3, 10, 4).notes())
        .singleElement()
        .asString()
        .contains("form a line");
    assertThat(NetworkSource.random(4, 10, 4).notes()).isEmpty();
  }

  @Test
  void refusesSizesThatMeanNothing() {
    assertThatThrownBy(() -> NetworkSource.random(0, 10, 4))
        .hasMessageContaining("number of links is 0");
    assertThatThrownBy(() -> NetworkSource.random(4, -1, 4))
        .hasMessageContaining("number of flows is -1");
    assertThatThrownBy(() -> NetworkSource.random(4, 10, Double.NaN))
        .hasMessageContaining("hops is NaN");
  }
}
