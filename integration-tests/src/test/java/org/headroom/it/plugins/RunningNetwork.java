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
import org.headroom.controller.Catalog;
import org.headroom.controller.Choice;
import org.headroom.controller.Controller;
import org.headroom.controller.Event;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Setup;
import org.headroom.controller.Slot;
import org.headroom.controller.SlotStatus;
import org.headroom.controller.Supervisor;

/** A simulated network whose controller plays round after round in a thread of its own. */
final class RunningNetwork implements AutoCloseable {
  private final Supervisor supervisor;
  private final Controller controller;
  private final Slot<Simulator> simulator;
  private final Lock turn = new ReentrantLock(true);
  private final AtomicLong played = new AtomicLong();
  private final CompletableFuture<Void> loop;
  private volatile boolean closed;

  RunningNetwork(Catalog catalog) {
    NetworkBuilder builder = Network.builder().link("a").link("b").link("c").link("d");
    for (int flow = 0; flow < 24; flow++) {
      int[] route = flow < 12 ? new int[] {flow % 4} : new int[] {flow % 4, (flow + 1) % 4};
      builder.flow("flow-" + flow, Utility.log(1), route);
    }
    World world = new World(builder.build(), Values.of(70, 95, 120, 140));
    List<Estimate> estimates = Collections.nCopies(4, new Estimate(100, 34));
    supervisor = Supervisor.tolerant(catalog, Duration.ofSeconds(60));
    controller =
        Controller.start(
            supervisor, new Setup(world.network(), estimates, Lineup.DEFAULTS, 1, Setup.CONVERGE));
    simulator =
        supervisor.slot(
            Kind.SIMULATOR,
            (chosen, context) -> chosen.factory(Simulator.Factory.class).create(context, world, 1));
    simulator.use(Choice.DEFAULT);
    loop = CompletableFuture.runAsync(this::play, task -> new Thread(task, "rounds").start());
  }

  void use(Kind kind, String service) {
    betweenRounds(
        () -> {
          if (kind == Kind.SIMULATOR) {
            simulator.use(Choice.parse(service));
          } else {
            controller.use(kind, Choice.parse(service));
          }
          return service;
        });
  }

  SlotStatus status(Kind kind) {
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
  List<Event> mishaps() {
    return betweenRounds(supervisor::events).stream()
        .filter(event -> event.type() != Event.Type.SWAP)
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
