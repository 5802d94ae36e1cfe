package org.headroom.cluster.internal.ignite;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.cache.Cache;
import javax.cache.CacheException;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCache;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cache.CachePeekMode;
import org.apache.ignite.compute.ComputeExecutionRejectedException;
import org.apache.ignite.events.Event;
import org.apache.ignite.events.EventType;
import org.apache.ignite.lang.IgnitePredicate;
import org.headroom.api.BadInputException;
import org.headroom.cluster.internal.links.LinkProcesses;
import org.headroom.cluster.internal.plugins.ClientPluginCache;
import org.headroom.cluster.internal.plugins.RequiredServices;
import org.headroom.common.StuckThreads;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.host.Cluster;
import org.headroom.registry.ServiceCatalog;

/** What remote tasks work with on a member, from one start of Ignite to its stop. */
final class MemberContext {
  private static final System.Logger LOG = System.getLogger(MemberContext.class.getName());
  private static final String KEY = "headroom.member";
  private static final Duration STARTING = Duration.ofSeconds(10);

  private record HostedNetwork(UUID client, Map<Integer, LinkProcesses> parts) {}

  private final Ignite ignite;
  private final ServiceCatalog catalog;
  private final ClientPluginCache cache;
  private final Cluster.Worker worker;
  private final IgniteMessageRouter messaging;
  private final Map<UUID, HostedNetwork> networks = new ConcurrentHashMap<>();

  MemberContext(
      Ignite ignite, ServiceCatalog catalog, ClientPluginCache cache, Cluster.Worker worker) {
    this.ignite = ignite;
    this.catalog = catalog;
    this.cache = cache;
    this.worker = worker;
    messaging = new IgniteMessageRouter(ignite);
  }

  /** Lets the member's jobs find this context, and follows the clients from now on. */
  void open() {
    IgnitePredicate<Event> onLeaving =
        event -> {
          // Ignite's own thread must not wait for the cache.
          new Thread(this::releaseDepartedClients, "headroom-release").start();
          return true;
        };
    ignite.events().localListen(onLeaving, EventType.EVT_NODE_LEFT, EventType.EVT_NODE_FAILED);
    started(ignite).complete(this);
  }

  /**
   * That of the member whose job calls this. It waits a little, since the others see a member a
   * moment before it is ready.
   */
  static MemberContext local() {
    return started(Ignition.localIgnite())
        .copy()
        .orTimeout(STARTING.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  private static CompletableFuture<MemberContext> started(Ignite ignite) {
    return ignite
        .cluster()
        .<String, CompletableFuture<MemberContext>>nodeLocalMap()
        .computeIfAbsent(KEY, key -> new CompletableFuture<>());
  }

  private String address() {
    return ClusterMembership.address(ignite.cluster().localNode());
  }

  List<String> stuckThreads() {
    return StuckThreads.describeAll().stream()
        .map(line -> "on the member " + address() + ", " + line)
        .collect(Collectors.toList());
  }

  private boolean isLeaving() {
    return Thread.currentThread().isInterrupted()
        || Ignition.state(ignite.name()) != IgniteState.STARTED;
  }

  Map<String, String> matchServices(UUID client, byte[] required) {
    cache.keepFor(this::isPresent);
    return cache.satisfy(client, RecordCodec.STANDARD.decode(required, RequiredServices.class));
  }

  /**
   * One run of a sweep: its result, or the exception for the client to throw. A failure is an
   * answer, so that Ignite tries again only after a death.
   */
  Object work(byte[] job) {
    try {
      return worker.run(job);
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      if (isLeaving()) {
        throw new ComputeExecutionRejectedException("the member is leaving", e);
      }
      String message = e instanceof Error || e.getMessage() == null ? e.toString() : e.getMessage();
      return e instanceof BadInputException
          ? new BadInputException(message)
          : new IllegalStateException(message + ", on the member " + address());
    }
  }

  /**
   * One attempt of one part at one order.
   *
   * @param from where the last committed state is
   * @param to where the next goes
   * @param members the member of each part
   */
  byte[] execute(PartStateKey from, PartStateKey to, List<UUID> members, byte[] order) {
    HostedNetwork fresh = new HostedNetwork(to.client, new ConcurrentHashMap<>());
    HostedNetwork hosted =
        networks.merge(
            to.network, fresh, (known, next) -> known.client.equals(next.client) ? known : next);
    hosted.parts.keySet().removeIf(part -> !members.get(part).equals(members.get(to.part)));
    LinkProcesses processes =
        hosted.parts.computeIfAbsent(to.part, part -> new LinkProcesses(catalog));
    return processes.execute(order, messaging.new Channel(from, to, members));
  }

  void closeNetwork(UUID network) {
    networks.remove(network);
    messaging.close(network);
  }

  /** Frees all that clients who have left had here. */
  private void releaseDepartedClients() {
    try {
      for (Map.Entry<UUID, HostedNetwork> network : networks.entrySet()) {
        if (!isPresent(network.getValue().client)) {
          closeNetwork(network.getKey());
        }
      }
      cache.keepFor(this::isPresent);
      IgniteCache<PartStateKey, byte[]> states = PartStateKey.cache(ignite);
      for (Cache.Entry<PartStateKey, byte[]> entry : states.localEntries(CachePeekMode.PRIMARY)) {
        if (!isPresent(entry.getKey().client)) {
          states.remove(entry.getKey());
        }
      }
    } catch (IgniteException | CacheException | IllegalStateException e) {
      // This member is stopping or in the minority; it tries again when the next node leaves.
      LOG.log(Level.DEBUG, "the states of departed clients stay for now", e);
    }
  }

  private boolean isPresent(UUID node) {
    return ignite.cluster().node(node) != null;
  }
}
