package org.headroom.cluster.internal.grid;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.cache.Cache;
import javax.cache.CacheException;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCache;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cache.CachePeekMode;
import org.apache.ignite.events.Event;
import org.apache.ignite.events.EventType;
import org.apache.ignite.lang.IgnitePredicate;
import org.headroom.cluster.internal.links.LinkProcesses;
import org.headroom.cluster.internal.plugins.Depot;
import org.headroom.cluster.internal.plugins.Needs;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;

/** What errands find on a member, from one start of Ignite to its stop. */
final class Station {
  private static final String KEY = "headroom.station";
  private static final Duration STARTING = Duration.ofSeconds(10);

  private record Guest(UUID client, Map<Integer, LinkProcesses> parts) {}

  private final Ignite ignite;
  private final Catalog catalog;
  private final Depot depot;
  private final Cluster.Worker worker;
  private final Post post;
  private final Map<UUID, Guest> networks = new ConcurrentHashMap<>();

  private Station(Ignite ignite, Catalog catalog, Depot depot, Cluster.Worker worker) {
    this.ignite = ignite;
    this.catalog = catalog;
    this.depot = depot;
    this.worker = worker;
    post = new Post(ignite);
  }

  static void open(Ignite ignite, Catalog catalog, Depot depot, Cluster.Worker worker) {
    Station station = new Station(ignite, catalog, depot, worker);
    IgnitePredicate<Event> onLeaving =
        event -> {
          // Ignite's own thread must not wait for the cache.
          new Thread(station::tidy, "headroom-tidy").start();
          return true;
        };
    ignite.events().localListen(onLeaving, EventType.EVT_NODE_LEFT, EventType.EVT_NODE_FAILED);
    doorway(ignite).complete(station);
  }

  /** Waits a little, since the others see a member a moment before it is ready. */
  static Station of(Ignite ignite) {
    return doorway(ignite).copy().orTimeout(STARTING.toSeconds(), TimeUnit.SECONDS).join();
  }

  private static CompletableFuture<Station> doorway(Ignite ignite) {
    return ignite
        .cluster()
        .<String, CompletableFuture<Station>>nodeLocalMap()
        .computeIfAbsent(KEY, key -> new CompletableFuture<>());
  }

  String address() {
    return Seat.address(ignite.cluster().localNode());
  }

  boolean isLeaving() {
    return Thread.currentThread().isInterrupted()
        || Ignition.state(ignite.name()) != IgniteState.STARTED;
  }

  Map<String, String> provision(UUID client, Needs needs) {
    depot.keepFor(this::isPresent);
    return depot.meet(client, needs);
  }

  byte[] work(byte[] job) {
    return worker.run(job);
  }

  byte[] obey(Order order) {
    Guest guest =
        networks.compute(
            order.network,
            (id, known) ->
                known != null && known.client().equals(order.client)
                    ? known
                    : new Guest(order.client, new ConcurrentHashMap<>()));
    guest
        .parts()
        .keySet()
        .removeIf(part -> !order.members.get(part).equals(order.members.get(order.part)));
    return guest
        .parts()
        .computeIfAbsent(order.part, part -> new LinkProcesses(catalog))
        .obey(order.body, post.channel(order));
  }

  void dismiss(UUID network) {
    networks.remove(network);
    post.close(network);
  }

  /** Frees all that clients who have left had here. */
  private void tidy() {
    try {
      networks.forEach(
          (network, guest) -> {
            if (!isPresent(guest.client())) {
              dismiss(network);
            }
          });
      depot.keepFor(this::isPresent);
      IgniteCache<StateKey, byte[]> states = StateKey.cache(ignite);
      for (Cache.Entry<StateKey, byte[]> entry : states.localEntries(CachePeekMode.PRIMARY)) {
        if (!isPresent(entry.getKey().client)) {
          states.remove(entry.getKey());
        }
      }
    } catch (IgniteException | CacheException | IllegalStateException e) {
      // This member is stopping or in the minority; the next to leave sets it tidying again.
    }
  }

  private boolean isPresent(UUID node) {
    return ignite.cluster().node(node) != null;
  }
}
