package org.headroom.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.headroom.text.FileLimits;
import org.junit.jupiter.api.Test;

/** Every format's records pass through the builder, which holds them to the limits. */
class TopologyBuilderTest {
  private final TopologyBuilder graph = new TopologyBuilder(ReadingOptions.NONE, note -> {});

  private static void assertRefusedAfter(int most, Runnable add, String limit) {
    for (int record = 0; record < most; record++) {
      add.run();
    }
    assertThatThrownBy(add::run).hasMessageContaining("more than the limit of " + limit);
  }

  @Test
  void theFirstEdgePastTheLimitIsRefused() {
    EdgeRecord edge = new EdgeRecord("", "a", "b", false, 1, false, 1, 1);
    assertRefusedAfter(FileLimits.LINKS, () -> graph.edge(edge), "2,000,000 edges");
  }

  @Test
  void theFirstFlowPastTheLimitIsRefused() {
    Demand demand = Demand.of("", "a", "b", 1, 1);
    assertRefusedAfter(FileLimits.FLOWS, () -> graph.demand(demand), "20,000,000 flows");
  }
}
