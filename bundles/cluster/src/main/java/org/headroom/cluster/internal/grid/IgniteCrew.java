package org.headroom.cluster.internal.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.cache.CacheException;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.lang.IgniteFuture;
import org.headroom.cluster.internal.links.Crew;
import org.headroom.cluster.internal.links.Interruption;
import org.headroom.controller.Unavailable;

/** One network's parts as Ignite's jobs, and their states in its cache. */
final class IgniteCrew implements Crew {
  private final Seat seat;
  private final Supplies supplies;
  private final UUID network = UUID.randomUUID();
  private final int parts;
  private final Seating seating;

  /** States that may be in the cache, and that no order will ask for. */
  private final Set<StateKey> stale = new HashSet<>();

  private volatile List<ClusterNode> hosts = List.of();
  private List<StateKey> committed = List.of();
  private List<StateKey> latest = List.of();
  private long attempts;

  IgniteCrew(Seat seat, Supplies supplies, int parts, int offset) {
    this.seat = seat;
    this.supplies = supplies;
    this.parts = parts;
    seating = new Seating(parts, offset);
  }

  @Override
  public boolean assemble() {
    List<UUID> ready = supplies.ready();
    List<ClusterNode> before = hosts;
    hosts = with(ignite -> seating.settle(ignite.affinity(IgniteSettings.STATES), seat.members()));
    if (!hosts.stream().allMatch(host -> host != null && ready.contains(host.id()))) {
      hosts = List.of();
      throw new Interruption("the members are changing", null);
    }
    return !hosts.equals(before);
  }

  @Override
  public List<String> addresses() {
    return hosts.stream().map(Seat::address).toList();
  }

  @Override
  public List<byte[]> run(List<byte[]> orders) {
    return with(
        ignite -> {
          List<StateKey> from = committed;
          List<StateKey> to = nextKeys(ignite);
          List<UUID> members = hosts.stream().map(ClusterNode::id).toList();
          List<IgniteFuture<byte[]>> answers = new ArrayList<>();
          try {
            for (int part = 0; part < parts; part++) {
              Order order =
                  new Order(
                      (from.isEmpty() ? to : from).get(part),
                      to.get(part),
                      members,
                      orders.get(part));
              answers.add(
                  ignite
                      .compute(ignite.cluster().forNodeId(members.get(part)))
                      .withExecutor(IgniteSettings.PARTS_POOL)
                      .withNoFailover()
                      .callAsync(order));
            }
            return await(answers);
          } finally {
            answers.stream().filter(answer -> !answer.isDone()).forEach(IgniteFuture::cancel);
          }
        });
  }

  @Override
  public void commit() {
    stale.addAll(committed);
    committed = latest;
    committed.forEach(stale::remove);
    discardStale();
  }

  @Override
  public void seed(List<byte[]> states) {
    with(
        ignite -> {
          List<StateKey> keys = nextKeys(ignite);
          IntStream.range(0, parts)
              .forEach(part -> StateKey.cache(ignite).put(keys.get(part), states.get(part)));
          return keys;
        });
    commit();
  }

  @Override
  public List<byte[]> states() {
    Map<StateKey, byte[]> found =
        with(ignite -> StateKey.cache(ignite).getAll(Set.copyOf(committed)));
    return found.size() < parts
        ? List.of()
        : committed.stream().map(key -> Objects.requireNonNull(found.get(key))).toList();
  }

  @Override
  public void close() {
    stale.addAll(committed);
    discardStale();
    try {
      with(
          ignite ->
              ignite.compute(ignite.cluster().forServers()).broadcastAsync(new Dismissal(network)));
    } catch (Interruption | Unavailable e) {
      // The members free it when this client leaves.
    }
  }

  private void discardStale() {
    try {
      with(ignite -> StateKey.cache(ignite).removeAllAsync(Set.copyOf(stale)));
      stale.clear();
    } catch (Interruption | Unavailable e) {
      // They stay listed for the next time.
    }
  }

  private List<StateKey> nextKeys(Ignite ignite) {
    UUID client = ignite.cluster().localNode().id();
    long attempt = ++attempts;
    latest =
        IntStream.range(0, parts)
            .mapToObj(part -> new StateKey(client, network, attempt, part, seating.partition(part)))
            .toList();
    stale.addAll(latest);
    return latest;
  }

  /** Waits for all answers, or until one is known never to come. */
  private static List<byte[]> await(List<IgniteFuture<byte[]>> answers) {
    CompletableFuture<Boolean> settled = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(answers.size());
    for (IgniteFuture<byte[]> answer : answers) {
      answer.listen(
          done -> {
            try {
              done.get();
              if (left.decrementAndGet() == 0) {
                settled.complete(true);
              }
            } catch (RuntimeException e) {
              settled.completeExceptionally(e);
            }
          });
    }
    try {
      settled.join();
    } catch (CompletionException e) {
      throw new Interruption(Seat.rootMessage(e), e);
    }
    return answers.stream().map(IgniteFuture::get).toList();
  }

  private <T> T with(Function<Ignite, T> call) {
    Ignite ignite = seat.majority();
    try {
      return call.apply(ignite);
    } catch (IgniteException | CacheException | IllegalStateException e) {
      throw new Interruption(Seat.rootMessage(e), e);
    }
  }
}
