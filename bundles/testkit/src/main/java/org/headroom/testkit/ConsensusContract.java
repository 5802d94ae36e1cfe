package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Consensus} must do: choose the links that a central sort would. */
@ConsumerType
public abstract class ConsensusContract extends ServiceContract<Consensus.Factory> {
  private static final double[] SHARES = {0, 0.1, 0.28, 0.5, 1};

  protected ConsensusContract() {}

  @Test
  void choosesTheHighestScoresInAnyUnit() {
    for (double unit : new double[] {1e-10, 1, 1e20}) {
      requireSorted(Values.of(new SplittableRandom(1).doubles(13, 0, unit).toArray()));
    }
  }

  @Test
  void breaksTiesByPosition() {
    requireSorted(Values.of(2, 1, 2, 0, 1, 2, 0, 1, 2, 2));
    requireSorted(Values.zeros(7));
  }

  @Test
  void copesWithOneLinkAndWithTwo() {
    requireSorted(Values.of(3));
    requireSorted(Values.of(3, 4));
  }

  @TestFactory
  Stream<DynamicTest> partsChooseWhatTheWholeChooses() {
    Values scores = Values.of(2, 1, 5, 0, 1, 2, 0.5, 1, 2, 7);
    return overParts(
        Samples.network(scores.size(), 0, 1),
        part -> requireSorted(part.links(scores), part.network()));
  }

  private void requireSorted(Values scores) {
    requireSorted(scores, Samples.network(scores.size(), 0, 1));
  }

  private void requireSorted(Values scores, Network network) {
    Consensus consensus = factory().create(context());
    for (double share : SHARES) {
      assertEquals(
          new CentralSort().top(scores, share, network.peers()),
          consensus.top(scores, share, network.peers()),
          "the top " + share + " of " + scores);
    }
  }
}
