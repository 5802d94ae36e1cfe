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
import org.headroom.cluster.internal.links.AttemptAbortedException;
import org.headroom.cluster.internal.links.ClusterTransport;
import org.headroom.cluster.internal.links.DistributedController;
import org.headroom.cluster.internal.links.PartHosts;
import org.headroom.cluster.internal.links.RetryBackoff;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.Cluster;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.osgi.framework.BundleContext;

/** A client of a cluster. It holds no parts and does no runs. */
public final class ClusterClient implements Cluster, ClusterTransport {
  /** Failure timeouts to wait: to notice a death, to agree on it, and for a slow restart. */
  private static final int TIMEOUTS = 6;

  private static final Duration POLL = Duration.ofMillis(200);

  private final ClusterMembership membership;
  private final PluginSynchronizer synchronizer;
  private final AtomicInteger networks = new AtomicInteger();

  public ClusterClient(
      ClusterConfig config, BundleContext context, ServiceCatalog catalog, Consumer<String> log) {
    membership = enter(config.asClient(), log);
    try {
      synchronizer = new PluginSynchronizer(membership, context, catalog);
      persist(synchronizer::ready);
      synchronizer.requireAgreement();
    } catch (RuntimeException e) {
      membership.close();
      throw e;
    }
  }

  /** Waits a little, since a script may start the members and the client together. */
  private static ClusterMembership enter(ClusterConfig config, Consumer<String> log) {
    Instant giveUp = Instant.now().plus(config.failureTimeout().multipliedBy(2));
    ClusterMembership membership = null;
    while (membership == null || (!membership.hasMajority() && Instant.now().isBefore(giveUp))) {
      try {
        membership =
            membership == null ? new ClusterMembership(config, log, ignite -> {}) : membership;
      } catch (ClusterUnavailableException e) {
        if (Instant.now().isAfter(giveUp)) {
          throw e;
        }
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return membership;
  }

  /** The addresses of the members that are up. */
  public static List<String> survey(ClusterConfig config) {
    try (ClusterMembership visitor =
        new ClusterMembership(config.asClient(), line -> {}, ignite -> {})) {
      return visitor.members().stream().map(ClusterMembership::address).toList();
    }
  }

  @Override
  public NetworkControl start(ServiceSupervisor supervisor, ControllerSetup setup) {
    return DistributedController.start(this, supervisor, setup);
  }

  @Override
  public NetworkControl resume(ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    return DistributedController.resume(this, supervisor, snapshot);
  }

  @Override
  public void requireQuorum() {
    membership.majority();
  }

  @Override
  public int slots() {
    // Room for the listed members that are not up yet, too.
    return size()
        * membership.members().stream()
            .mapToInt(member -> member.<Integer>attribute(ClusterMember.THREADS))
            .max()
            .orElse(1);
  }

  @Override
  public byte[] run(byte[] job) {
    return persist(() -> submit(job)).result();
  }

  @Override
  public int size() {
    return membership.config().members().size();
  }

  @Override
  public Duration patience() {
    return membership.config().failureTimeout().multipliedBy(TIMEOUTS);
  }

  @Override
  public Optional<String> objection(ServiceDescriptor descriptor) {
    persist(synchronizer::ready);
    return synchronizer.objection(descriptor);
  }

  @Override
  public PartHosts crew(int parts) {
    return new IgnitePartHosts(membership, synchronizer, parts, networks.getAndIncrement());
  }

  @Override
  public void close() {
    membership.close();
  }

  /** Ignite picks one of the members that have the plugins, and another if that one dies. */
  private SweepRunTask.Answer submit(byte[] job) {
    List<UUID> ready = synchronizer.ready();
    synchronizer.requireAgreement();
    Ignite ignite = membership.majority();
    try {
      return ignite
          .compute(ignite.cluster().forNodeIds(ready))
          .withExecutor(IgniteSettings.RUNS_POOL)
          .call(new SweepRunTask(job));
    } catch (IgniteException | IllegalStateException e) {
      throw new AttemptAbortedException(ClusterMembership.rootMessage(e), e);
    }
  }

  private <T> T persist(Supplier<T> call) {
    return new RetryBackoff(patience()).persist(call);
  }
}
