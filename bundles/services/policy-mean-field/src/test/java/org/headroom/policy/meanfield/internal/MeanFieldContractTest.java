package org.headroom.policy.meanfield.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.CancellationException;
import org.headroom.api.Network;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.testkit.PolicyContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class MeanFieldContractTest extends PolicyContract {
  @Override
  protected Policy.Factory factory() {
    return new MeanFieldFactory();
  }

  @Test
  void stopsWhenInterrupted() {
    Network network = Samples.network(6, 36, 1);
    Situation now = Samples.firstRound(network, Samples.priors(network));
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> factory().create(context()).plan(now));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }
}
