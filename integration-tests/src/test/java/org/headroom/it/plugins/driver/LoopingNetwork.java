package org.headroom.it.plugins.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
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
import org.headroom.it.plugins.RunningNetwork;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/** A simulated network whose controller plays round after round in a thread of its own. */
final class LoopingNetwork implements RunningNetwork {
  private final ServiceSupervisor supervisor;
  private final Controller controller;
  private final ServiceSlot<Simulator> simulator;
  private final Lock turn = new ReentrantLock(true);
  private final AtomicLong played = new AtomicLong();
  private final CompletableFuture<Void> loop;
  private volatile boolean closed;

  LoopingNetwork(ServiceCatalog catalog) {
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

  @Override
  public void use(String kindName, String service) {
    ServiceKind kind = ServiceKind.parse(kindName);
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

  @Override
  public Status status(String kind) {
    return betweenRounds(supervisor::status).stream()
        .filter(slot -> slot.kind() == ServiceKind.parse(kind))
        .map(slot -> new Status(String.valueOf(slot.running()), slot.bundle(), slot.problem()))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public double aim() {
    return betweenRounds(() -> controller.plan().values().get(0));
  }

  @Override
  public double estimate() {
    return betweenRounds(() -> controller.beliefs().get(0).mean());
  }

  @Override
  public List<String> faultsAndFallbacks() {
    return betweenRounds(supervisor::events).stream()
        .filter(event -> event.type() != ServiceEvent.Type.SWAP)
        .filter(event -> event.type() != ServiceEvent.Type.MODE)
        .map(event -> event.type() + " " + event)
        .toList();
  }

  @Override
  public long rounds() {
    return loop.isDone() ? Long.MAX_VALUE : played.get();
  }

  @Override
  public void close() {
    closed = true;
    loop.join();
    if (controller.round() != played.get()) {
      throw new AssertionError(controller.round() + " of " + played + " rounds were counted");
    }
  }

  private <T> T betweenRounds(Supplier<T> work) {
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
