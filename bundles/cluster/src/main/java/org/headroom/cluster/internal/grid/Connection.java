package org.headroom.cluster.internal.grid;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.links.Crew;
import org.headroom.cluster.internal.links.Fabric;
import org.headroom.cluster.internal.links.Interruption;
import org.headroom.cluster.internal.links.Patience;
import org.headroom.cluster.internal.links.Spread;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.headroom.controller.Control;
import org.headroom.controller.Offer;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Supervisor;
import org.headroom.controller.Unavailable;
import org.osgi.framework.BundleContext;

/** A client of a cluster. It holds no parts and does no runs. */
public final class Connection implements Cluster, Fabric {
  /** Failure timeouts to wait: to notice a death, to agree on it, and for a slow restart. */
  private static final int TIMEOUTS = 6;

  private static final Duration POLL = Duration.ofMillis(200);

  private final Seat seat;
  private final Supplies supplies;
  private final AtomicInteger networks = new AtomicInteger();

  public Connection(
      ClusterConfig config, BundleContext context, Catalog catalog, Consumer<String> log) {
    seat = enter(config.asClient(), log);
    try {
      supplies = new Supplies(seat, context, catalog);
      persist(supplies::ready);
      supplies.requireAgreement();
    } catch (RuntimeException e) {
      seat.close();
      throw e;
    }
  }

  /** Waits a little, since a script may start the members and the client together. */
  private static Seat enter(ClusterConfig config, Consumer<String> log) {
    Instant giveUp = Instant.now().plus(config.failureTimeout().multipliedBy(2));
    Seat seat = null;
    while (seat == null || (!seat.hasMajority() && Instant.now().isBefore(giveUp))) {
      try {
        seat = seat == null ? new Seat(config, log, ignite -> {}) : seat;
      } catch (Unavailable e) {
        if (Instant.now().isAfter(giveUp)) {
          throw e;
        }
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return seat;
  }

  /** The addresses of the members that are up. */
  public static List<String> survey(ClusterConfig config) {
    try (Seat visitor = new Seat(config.asClient(), line -> {}, ignite -> {})) {
      return visitor.members().stream().map(Seat::address).toList();
    }
  }

  @Override
  public Control start(Supervisor supervisor, Setup setup) {
    return Spread.start(this, supervisor, setup);
  }

  @Override
  public Control resume(Supervisor supervisor, Snapshot snapshot) {
    return Spread.resume(this, supervisor, snapshot);
  }

  @Override
  public void requireQuorum() {
    seat.majority();
  }

  @Override
  public int slots() {
    // Room for the listed members that are not up yet, too.
    return size()
        * seat.members().stream()
            .mapToInt(member -> member.<Integer>attribute(Member.THREADS))
            .max()
            .orElse(1);
  }

  @Override
  public byte[] run(byte[] job) {
    return persist(() -> submit(job)).result();
  }

  @Override
  public int size() {
    return seat.config().members().size();
  }

  @Override
  public Duration patience() {
    return seat.config().failureTimeout().multipliedBy(TIMEOUTS);
  }

  @Override
  public Optional<String> objection(Offer offer) {
    persist(supplies::ready);
    return supplies.objection(offer);
  }

  @Override
  public Crew crew(int parts) {
    return new IgniteCrew(seat, supplies, parts, networks.getAndIncrement());
  }

  @Override
  public void close() {
    seat.close();
  }

  /** Ignite picks one of the members that have the plugins, and another if that one dies. */
  private Job.Answer submit(byte[] job) {
    List<UUID> ready = supplies.ready();
    supplies.requireAgreement();
    Ignite ignite = seat.majority();
    try {
      return ignite
          .compute(ignite.cluster().forNodeIds(ready))
          .withExecutor(IgniteSettings.RUNS_POOL)
          .call(new Job(job));
    } catch (IgniteException | IllegalStateException e) {
      throw new Interruption(Seat.rootMessage(e), e);
    }
  }

  private <T> T persist(Supplier<T> call) {
    return new Patience(patience()).persist(call);
  }
}
