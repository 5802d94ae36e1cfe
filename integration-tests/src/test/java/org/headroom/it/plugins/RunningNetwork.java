package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.ServiceSlot;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.SlotStatus;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/** A simulated network whose controller plays round after round in a thread of its own. */
final class RunningNetwork implements AutoCloseable {
  private final ServiceSupervisor supervisor;
  private final Controller controller;
  private final ServiceSlot<Simulator> simulator;
  private final Lock turn = new ReentrantLock(true);
  private final AtomicLong played = new AtomicLong();
  private final CompletableFuture<Void> loop;
  private volatile boolean closed;

  RunningNetwork(ServiceCatalog catalog) {
    NetworkBuilder builder = Network.builder().link("a").link("b").link("c").link("d");
    for (int flow = 0; flow < 24; flow++) {
      int[] route = flow < 12 ? new int[] {flow % 4} : new int[] {flow % 4, (flow + 1) % 4};
      builder.flow("flow-" + flow, Utility.log(1), route);
    }
    World world = new World(builder.build(), Values.of(70, 95, 120, 140));
    List<Estimate> estimates = Collections.nCopies(4, new Estimate(100, 34));
    supervisor = ServiceSupervisor.tolerant(catalog, Duration.ofSeconds(60));
    controller =
        Controller.start(
            supervisor,
            new ControllerSetup(
                world.network(), estimates, ServiceChoices.DEFAULTS, 1, ControllerSetup.CONVERGE));
    simulator =
        supervisor.slot(
            ServiceKind.SIMULATOR,
            (chosen, context) -> chosen.factory(Simulator.Factory.class).create(context, world, 1));
    simulator.use(ServiceChoice.DEFAULT);
    loop = CompletableFuture.runAsync(this::play, task -> new Thread(task, "rounds").start());
  }

  void use(ServiceKind kind, String service) {
    betweenRounds(
        () -> {
          if (kind == ServiceKind.SIMULATOR) {
            simulator.use(ServiceChoice.parse(service));
          } else {
            controller.use(kind, ServiceChoice.parse(service));
          }
          return service;
        });
  }

  SlotStatus status(ServiceKind kind) {
    return betweenRounds(supervisor::status).stream()
        .filter(slot -> slot.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  /** The capacity that the policy aims the first link at. */
  double aim() {
    return betweenRounds(() -> controller.plan().values().get(0));
  }

  List<Belief> beliefs() {
    return betweenRounds(controller::beliefs);
  }

  /** Every fault and fallback that is on record. */
  List<ServiceEvent> mishaps() {
    return betweenRounds(supervisor::events).stream()
        .filter(event -> event.type() != ServiceEvent.Type.SWAP)
        .toList();
  }

  void awaitRounds(int rounds) {
    long target = played.get() + rounds;
    Folder.until(() -> played.get() >= target || loop.isDone());
  }

  /** Fails if a round threw or was not counted. */
  @Override
  public void close() {
    closed = true;
    loop.join();
    assertThat(controller.round()).isEqualTo(played.get());
  }

  <T> T betweenRounds(Supplier<T> work) {
    turn.lock();
    try {
      return work.get();
    } finally {
      turn.unlock();
    }
  }

  private void play() {
    while (!closed) {
      betweenRounds(
          () -> {
            simulator.refresh();
            Values rates = controller.allocation().rates();
            controller.observe(
                simulator.call(running -> running.respond(played.get(), rates)).observation());
            return played.incrementAndGet();
          });
    }
  }
}
