package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.WARNING;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.common.TimedCall;
import org.jspecify.annotations.Nullable;

/** A network's own thread: it closes rounds on time, and between them looks after the network. */
final class RoundTimer {
  private static final System.Logger LOG = System.getLogger(RoundTimer.class.getName());
  private static final long UPKEEP_NANOS = 200_000_000;
  private static final long LONGEST_PAUSE_NANOS = 16 * UPKEEP_NANOS;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Supplier<Duration> period;
  private final Task round;
  private final Task upkeep;
  private final String network;
  private volatile long lastTick = System.nanoTime();
  private volatile long lastCost;

  /** Work whose failure is logged once and shown, and which is retried with growing pauses. */
  private final class Task {
    final String name;
    final Runnable work;
    volatile @Nullable String problem;
    long failedAt;
    long pause;

    Task(String name, Runnable work) {
      this.name = name;
      this.work = work;
    }

    void run() {
      if (pause > 0 && System.nanoTime() - failedAt < pause) {
        return;
      }
      try {
        work.run();
        problem = null;
        pause = 0;
      } catch (RuntimeException | Error e) {
        String why = Objects.toString(e.getMessage(), e.toString());
        String line = name + ": " + (OutOfHeap.caused(e) ? OutOfHeap.CURE : why);
        if (!line.equals(problem) && stopped.getCount() > 0) {
          LOG.log(WARNING, "network " + network + ": " + line);
        }
        problem = line;
        failedAt = System.nanoTime();
        pause = Math.min(Math.max(UPKEEP_NANOS, 2 * pause), LONGEST_PAUSE_NANOS);
      }
    }
  }

  RoundTimer(String network, Supplier<Duration> period, Runnable round, Runnable upkeep) {
    this.period = period;
    this.round = new Task("the round cannot be closed", round);
    this.upkeep = new Task("services and leases cannot be followed", upkeep);
    this.network = network;
    TimedCall.daemon("headroom-network-" + network, this::loop).start();
  }

  /** No interrupt, which would fail the change in progress. */
  void stop() {
    stopped.countDown();
  }

  /** The time until the next round's rates are expected. */
  Duration closesIn() {
    return Duration.ofNanos(Math.max(0, untilTick() + lastCost));
  }

  Stream<String> problems() {
    return Stream.of(round.problem, upkeep.problem).filter(Objects::nonNull);
  }

  private long untilTick() {
    return lastTick + period.get().toNanos() - System.nanoTime();
  }

  private void loop() {
    try {
      while (!stopped.await(Math.min(untilTick(), UPKEEP_NANOS), TimeUnit.NANOSECONDS)) {
        if (untilTick() <= 0) {
          tick();
        }
        upkeep.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void tick() {
    long length = period.get().toNanos();
    long due = lastTick + length;
    round.run();
    long late = System.nanoTime() - due;
    lastCost = Math.min(late, length / 2);
    // Rounds keep to their timetable, unless that would leave the flows too little of the next one.
    lastTick = late < length / 2 ? due : due + late;
  }
}
