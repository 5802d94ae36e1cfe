package org.headroom.cluster.internal.links;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;

class PartSplitterTest {
  @Test
  void eachPartGetsTheFactsAndGrantsOfItsFlows() {
    Network network = PeerTestServices.network(1, 9, 30);
    Observation whole =
        Observation.of(network, Values.zeros(30), flow -> Signal.CLEAR)
            .withGranted(Values.tabulate(30, flow -> flow + 1))
            .withFacts(flow -> Facts.NONE.withSent(flow));
    PartSplitter splitter = new PartSplitter(LinkPartitioner.split(network, 3));
    for (int part = 0; part < 3; part++) {
      Observation cut = splitter.cut(whole, part);
      assertThat(cut.network().flowIds())
          .isNotEmpty()
          .allSatisfy(
              id -> {
                assertThat(cut.facts(cut.network().flow(id)))
                    .isEqualTo(whole.facts(network.flow(id)));
                assertThat(cut.granted().get(cut.network().flow(id)))
                    .isEqualTo(network.flow(id) + 1);
              });
    }
  }
}
