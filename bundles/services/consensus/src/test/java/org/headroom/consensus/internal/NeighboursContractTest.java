package org.headroom.consensus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.CancellationException;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.testkit.ConsensusContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class NeighboursContractTest extends ConsensusContract {
  @Override
  protected Consensus.Factory factory() {
    return new NeighboursFactory();
  }

  @Test
  void stopsWhenInterrupted() {
    Network network = Samples.network(6, 36, 1);
    Values scores = Samples.capacities(network, 2);
    Thread.currentThread().interrupt();
    Throwable thrown =
        catchThrowable(() -> factory().create(context()).top(scores, 0.5, network.peers()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }
}
