package org.headroom.cluster.internal.ignite;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.lang.IgniteFuture;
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
  private static final System.Logger LOG = System.getLogger(ClusterClient.class.getName());

  /** Failure timeouts to wait: to notice a death, to agree on it, and for a slow restart. */
  private static final int TIMEOUTS = 6;

  private static final Duration POLL = Duration.ofMillis(200);

  /** A status must come even while a member is silent. */
  private static final Duration STATUS_WAIT = Duration.ofSeconds(2);

  private final ClusterMembership membership;
  private final PluginSynchronizer synchronizer;
  private final AtomicInteger networks = new AtomicInteger();

  public ClusterClient(ClusterConfig config, BundleContext context, ServiceCatalog catalog) {
    membership = join(config.asClient());
    try {
      synchronizer = new PluginSynchronizer(membership, context, catalog);
      retry(synchronizer::ready);
      synchronizer.requireAgreement();
    } catch (RuntimeException e) {
      membership.close();
      throw e;
    }
  }

  /** Waits a little, since a script may start the members and the client together. */
  private static ClusterMembership join(ClusterConfig config) {
    Instant giveUp = Instant.now().plus(config.failureTimeout().multipliedBy(2));
    ClusterMembership membership = null;
    while (membership == null || (!membership.hasMajority() && Instant.now().isBefore(giveUp))) {
      try {
        if (membership == null) {
          membership = new ClusterMembership(config, ignite -> {});
          membership.monitor();
        }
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
  public static List<String> membersUp(ClusterConfig config) {
    try (ClusterMembership connection = new ClusterMembership(config.asClient(), ignite -> {})) {
      return connection.members().stream().map(ClusterMembership::address).toList();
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
  public List<String> stuckThreads() {
    List<String> lines = new ArrayList<>(Cluster.super.stuckThreads());
    try {
      IgniteCallable<List<String>> list = () -> MemberContext.local().stuckThreads();
      IgniteFuture<Collection<List<String>>> answers =
          membership.call(
              ignite -> IgniteCalls.parts(ignite.cluster().forServers()).broadcastAsync(list));
      IgniteCalls.orAbort(() -> answers.get(STATUS_WAIT.toMillis())).stream()
          .flatMap(List::stream)
          .sorted()
          .forEach(lines::add);
    } catch (AttemptAbortedException | ClusterUnavailableException e) {
      LOG.log(Level.DEBUG, "the members did not list their stuck threads", e);
    }
    return lines;
  }

  @Override
  public int slots() {
    // Room for the listed members that are not up yet, too.
    return size()
        * membership.members().stream()
            .mapToInt(member -> member.<Integer>attribute(IgniteSettings.THREADS))
            .max()
            .orElse(1);
  }

  @Override
  public byte[] run(byte[] job) {
    Object answer = retry(() -> submit(job));
    if (answer instanceof RuntimeException failure) {
      throw failure;
    }
    return (byte[]) answer;
  }

  @Override
  public int size() {
    return membership.config().members().size();
  }

  @Override
  public Duration retryLimit() {
    return membership.config().failureTimeout().multipliedBy(TIMEOUTS);
  }

  @Override
  public Optional<String> objection(ServiceDescriptor descriptor) {
    retry(synchronizer::ready);
    return synchronizer.objection(descriptor);
  }

  @Override
  public PartHosts reserve(int parts) {
    return new IgnitePartHosts(membership, synchronizer, parts, networks.getAndIncrement());
  }

  @Override
  public void close() {
    membership.close();
  }

  /** Ignite picks one of the members that have the plugins, and another if that one dies. */
  private Object submit(byte[] job) {
    List<UUID> ready = synchronizer.ready();
    synchronizer.requireAgreement();
    return membership.call(
        ignite ->
            ignite
                .compute(ignite.cluster().forNodeIds(ready))
                .withExecutor(IgniteSettings.RUNS_POOL)
                .call(() -> MemberContext.local().work(job)));
  }

  private <T> T retry(Supplier<T> call) {
    return new RetryBackoff(retryLimit()).retry(call);
  }
}
