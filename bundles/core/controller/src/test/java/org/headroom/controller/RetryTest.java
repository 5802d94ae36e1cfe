package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Solver;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** When a service that failed is tried again. The tests move the clock of the pauses themselves. */
class RetryTest {
  private static final ServiceChoice MINE = ServiceChoice.parse("mine");

  private final FakeCatalog catalog = new FakeCatalog();
  private final AtomicLong clock = new AtomicLong();
  private final AtomicInteger calls = new AtomicInteger();
  private final Semaphore release = new Semaphore(0);
  private final List<Thread> stuck = new CopyOnWriteArrayList<>();
  private final ServiceSupervisor supervisor =
      ServiceSupervisor.tolerant(catalog, Duration.ofMillis(750), clock::get);
  private final Controller controller =
      Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));

  @AfterEach
  void endStuckThreads() throws InterruptedException {
    release.release(stuck.size());
    for (Thread thread : stuck) {
      thread.join();
    }
  }

  @Test
  void aLateServiceIsTriedAgainAfterTwiceTheDeadlineAndThenTwiceThat() {
    use(
        now -> {
          while (calls.get() < 2 && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return now.aim(link -> 7);
        });
    for (long pause : new long[] {1500, 3000}) {
      round();
      assertThat(policy().problem()).endsWith("deadline of 750 ms");
      pass(pause - 1);
      assertThat(policy().running()).hasToString("greedy");
      pass(1);
      assertThat(policy().running()).isEqualTo(MINE);
      calls.incrementAndGet();
    }

    assertThat(round()).isEqualTo(7);
    assertThat(policy().problem()).isNull();
  }

  @Test
  void aServiceThatBrokeItsContractStaysReplacedWhileAnotherWorks() {
    use(now -> now.aim(link -> Double.NaN));
    round();

    pass(86_400_000);

    assertThat(policy().running()).hasToString("greedy");
  }

  @Test
  void whenNoServiceStartsTheTriesThinOutAndAddNoEvents() {
    catalog.put(
        ServiceKind.POLICY,
        "greedy",
        (Policy.Factory)
            context -> {
              if (calls.incrementAndGet() <= 15) {
                throw new IllegalStateException("no licence");
              }
              return FakeCatalog.greedy(context);
            });
    pass(0);
    List<ServiceEvent> events = supervisor.events();
    List<SlotStatus> status = supervisor.status();

    List<Long> seconds = new ArrayList<>();
    while (calls.get() < 15) {
      int before = calls.get();
      pass(200);
      if (calls.get() > before) {
        seconds.add(TimeUnit.NANOSECONDS.toSeconds(clock.get()));
      }
    }

    assertThat(seconds)
        .containsExactly(
            1L, 3L, 7L, 15L, 31L, 63L, 127L, 255L, 511L, 1023L, 1623L, 2223L, 2823L, 3423L);
    assertThat(supervisor.events()).isEqualTo(events);
    assertThat(supervisor.status()).isEqualTo(status);
    pass(600_000);
    assertThat(policy().problem()).isNull();
    assertThat(round()).isCloseTo(50, within(1e-9));
  }

  @Test
  void whenEveryCallFailsTheTriesThinOutAndEachRoundCounts() {
    catalog.remove("greedy");
    use(now -> calls.incrementAndGet() > 0 ? null : now.aim(link -> 1));

    for (int round = 0; round < 300; round++) {
      assertThat(round()).isCloseTo(100, within(1e-9));
      pass(200);
    }

    assertThat(calls).as("at 0, 1, 3, 7, 15 and 31 s").hasValue(6);
    assertThat(controller.round()).isEqualTo(300);
  }

  @Test
  void aThreadThatWillNotStopIsNamedAndIsNotJoinedByAnother() throws InterruptedException {
    use(
        now -> {
          if (calls.incrementAndGet() == 1) {
            ignoreInterrupts();
          }
          return now.aim(link -> 7);
        });
    round();
    String line =
        "the thread %s was interrupted and still runs in %s.ignoreInterrupts"
            .formatted(stuck.get(0).getName(), RetryTest.class.getName());

    assertThat(line).contains("headroom-policy-mine-");
    assertThat(policy().problem()).endsWith(line);
    assertThat(ControllerHost.LOCAL.stuckThreads()).containsExactly(line);
    pass(86_400_000);
    round();
    assertThatThrownBy(() -> controller.use(ServiceKind.POLICY, MINE)).hasMessageContaining(line);
    assertThat(calls).hasValue(1);

    endStuckThreads();
    assertThat(ControllerHost.LOCAL.stuckThreads()).isEmpty();
    assertThat(round()).isEqualTo(7);
  }

  @Test
  void aFlowThatJoinsWhileNoSolverAnswersGetsAnEqualShareAndSolvesDoNotOverlap() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Solver endless =
        (network, capacities, prices) -> {
          calls.incrementAndGet();
          most.accumulateAndGet(running.incrementAndGet(), Math::max);
          while (!Thread.interrupted()) {
            LockSupport.park();
          }
          LockSupport.parkNanos(50_000_000);
          running.decrementAndGet();
          throw new IllegalStateException("interrupted");
        };
    catalog.put(ServiceKind.SOLVER, "even", (Solver.Factory) context -> endless);
    catalog.put(ServiceKind.SOLVER, "other", (Solver.Factory) context -> endless);
    Network joined =
        Network.builder()
            .link("a")
            .link("idle")
            .flow("f", Utility.log(1), 0)
            .flow("new", Utility.log(1), 0)
            .flow("capped", new Utility(1, 1, 0, 5), 0, 1)
            .build();

    Values rates = controller.reshape(joined, FakeCatalog.ESTIMATES).rates();

    assertThat(rates.toArray()).containsExactly(new double[] {100, 100.0 / 3, 5}, within(1e-9));
    assertThat(calls).hasValue(2);
    assertThat(most).hasValue(1);
  }

  private void ignoreInterrupts() {
    stuck.add(Thread.currentThread());
    release.acquireUninterruptibly();
  }

  private void use(Policy policy) {
    catalog.put(ServiceKind.POLICY, "mine", (Policy.Factory) context -> policy);
    controller.use(ServiceKind.POLICY, MINE);
  }

  /** Moves the clock and looks after the services, as a server does between rounds. */
  private void pass(long millis) {
    clock.addAndGet(TimeUnit.MILLISECONDS.toNanos(millis));
    controller.refresh();
  }

  private double round() {
    return controller.observe(FakeCatalog.congested(controller)).rates().get(0);
  }

  private SlotStatus policy() {
    return supervisor.status().stream()
        .filter(slot -> slot.kind() == ServiceKind.POLICY)
        .findFirst()
        .orElseThrow();
  }
}
