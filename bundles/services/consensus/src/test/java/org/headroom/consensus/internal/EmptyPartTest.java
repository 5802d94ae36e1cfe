package org.headroom.consensus.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cluster may have more members than links, and those without any must keep in step. */
class EmptyPartTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "10"})
  void aPartWithoutLinksTakesAsManyStepsAsTheOthers(String gossip) {
    Values scores = Values.of(2, 1, 5, 0, 1, 2, 0.5, 1, 2, 7);
    List<double[]> tape = new ArrayList<>();
    create(gossip).top(scores, 0.4, new Taped(scores.size(), tape));
    assertThat(tape).isNotEmpty();

    BitSet chosen = create(gossip).top(Values.of(), 0.4, new Taped(scores.size(), tape));

    assertThat(chosen.isEmpty()).isTrue();
    assertThat(tape).isEmpty();
  }

  private static Consensus create(String gossip) {
    return new NeighboursFactory().create(Context.of(Map.of("gossip", gossip)));
  }

  /**
   * Records what a part with all links offers, and plays it to one with none. Nothing else works.
   */
  private record Taped(int totalLinks, List<double[]> tape) implements Peers {
    @Override
    public void fetch(double[] byLink, int[] positions, double[] into) {
      double[] offered = byLink.length == 0 ? tape.remove(0) : byLink.clone();
      if (byLink.length > 0) {
        tape.add(offered);
      }
      Arrays.setAll(into, i -> offered[positions[i]]);
    }

    @Override
    public boolean alone() {
      return false;
    }

    @Override
    public int position(int link) {
      return link;
    }

    @Override
    public boolean counts(int flow) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void sumAlongRoutes(double[] byFlow) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void minAlongRoutes(double[] byFlow) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void sum(double[] values) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void max(double[] values) {
      throw new UnsupportedOperationException();
    }
  }
}
