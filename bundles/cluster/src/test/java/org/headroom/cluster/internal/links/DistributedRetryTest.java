package org.headroom.cluster.internal.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.headroom.api.Allocation;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.SlotStatus;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Failed services are tried again on a cluster as they are in one process. */
@Timeout(60)
final class DistributedRetryTest {
  private final PeerTestServices services = new PeerTestServices();
  private final ThreadCluster cluster = new ThreadCluster(services, 3);
  private final AtomicLong clock = new AtomicLong();
  private final AtomicInteger calls = new AtomicInteger();
  private final ServiceSupervisor supervisor =
      ServiceSupervisor.tolerant(services, Duration.ofSeconds(1), clock::get);
  private final NetworkControl control =
      DistributedController.start(
          cluster,
          supervisor,
          new ControllerSetup(
              PeerTestServices.network(1, 9, 30),
              Collections.nCopies(9, new Estimate(100, 10)),
              ServiceChoices.DEFAULTS,
              1,
              ControllerSetup.CONVERGE));

  @AfterEach
  void freesAllItsParts() {
    control.close();
    assertThat(cluster.reservations).isZero();
  }

  @Test
  void aServiceThatWasLateInOnePartComesBack() {
    useInFirstPart(
        () -> {
          while (calls.get() == 1 && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
        });

    round(1999);
    assertThat(policy().problem()).endsWith("deadline of 1000 ms");
    round(1);
    assertThat(calls).hasValue(1);
    round(0);

    assertThat(calls).hasValue(2);
    assertThat(policy().problem()).isNull();
  }

  @Test
  void aThreadThatWillNotStopIsNamedAndNotJoinedByAnother() throws InterruptedException {
    Semaphore release = new Semaphore(0);
    List<Thread> threads = new CopyOnWriteArrayList<>();
    useInFirstPart(
        () -> {
          threads.add(Thread.currentThread());
          release.acquireUninterruptibly();
        });
    try {
      for (int round = 0; round < 4; round++) {
        round(600_000);
        assertThat(supervisor.events().get(supervisor.events().size() - 1).reason())
            .contains(threads.get(0).getName() + " was interrupted and still runs");
      }
      assertThat(calls).hasValue(1);
    } finally {
      release.release(100);
      threads.get(0).join();
    }
    round(0);
    assertThat(policy().problem()).isNull();
  }

  @Test
  void withNoServiceLeftRoundsCountAndTheTriesThinOut() {
    round(0);
    Allocation good = control.allocation();
    services.remove(ServiceKind.POLICY);
    useInFirstPart(
        () -> {
          if (calls.get() <= 4) {
            throw new IllegalStateException("not yet");
          }
        });

    for (int round = 0; round < 75; round++) {
      round(200);
      assertThat(control.allocation()).isEqualTo(good);
    }
    assertThat(calls).as("at 0, 1, 3 and 7 s").hasValue(4);
    assertThat(policy().problem()).contains("not yet");
    assertThat(control.placement()).startsWith("on no member");

    round(0);
    assertThat(control.round()).isEqualTo(77);
    assertThat(control.placement()).startsWith("links in 3 parts");
    assertThat(control.allocation().rates().get(0)).isLessThan(good.rates().get(0));
  }

  @Test
  void aNetworkWithNoServiceLeftResumesAndTakesNewFlows() {
    services.remove(ServiceKind.SOLVER);
    ServiceSupervisor next = ServiceSupervisor.tolerant(services, Duration.ofSeconds(30));

    try (NetworkControl resumed = DistributedController.resume(cluster, next, control.snapshot())) {
      resumed.reshape(PeerTestServices.network(1, 9, 31), control.setup().estimates());

      assertThat(resumed.allocation().rates().get(30)).isPositive();
      assertThat(resumed.allocation().rates().get(0))
          .isEqualTo(control.allocation().rates().get(0));
    }
  }

  /** Swaps in a policy that counts its calls in the first part, and does this there. */
  private void useInFirstPart(Runnable work) {
    services.policy(
        "mine",
        now -> {
          if (PeerTestServices.isFirst(now)) {
            calls.incrementAndGet();
            work.run();
          }
          return 1;
        });
    control.use(ServiceKind.POLICY, ServiceChoice.parse("mine"));
  }

  /** Closes a round, and then moves the clock. */
  private void round(long millis) {
    Network network = control.setup().network();
    control.observe(
        Observation.of(network, control.allocation().rates(), flow -> Signal.CONGESTED), network);
    clock.addAndGet(TimeUnit.MILLISECONDS.toNanos(millis));
  }

  private SlotStatus policy() {
    return supervisor.status().stream()
        .filter(slot -> slot.kind() == ServiceKind.POLICY)
        .findFirst()
        .orElseThrow();
  }
}
