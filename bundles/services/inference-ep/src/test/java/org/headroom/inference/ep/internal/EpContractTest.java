package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Inference;
import org.headroom.testkit.InferenceContract;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class EpContractTest extends InferenceContract {
  @Override
  protected Inference.Factory factory() {
    return new EpFactory();
  }

  @Test
  void stopsWhenInterrupted() {
    Network network = Samples.network(6, 36, 1);
    List<Observation> log = Samples.log(network, Samples.capacities(network, 2), 3, 3);
    Inference ep = factory().create(context(), Samples.priors(network));
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> ep.converge(log));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }
}
