package org.headroom.cluster.internal.ignite;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCache;
import org.apache.ignite.IgniteCompute;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.lang.IgniteFuture;
import org.apache.ignite.lang.IgniteRunnable;
import org.headroom.cluster.internal.links.AttemptAbortedException;
import org.headroom.cluster.internal.links.PartHosts;
import org.headroom.controller.host.ClusterUnavailableException;

/** One network's parts as Ignite's jobs, and their states in its cache. */
final class IgnitePartHosts implements PartHosts {
  private static final System.Logger LOG = System.getLogger(IgnitePartHosts.class.getName());
  private final ClusterMembership membership;
  private final PluginSynchronizer synchronizer;
  private final UUID network = UUID.randomUUID();
  private final int parts;
  private final PartPlacement placement;

  /** States that may be in the cache, and that no command will ask for. */
  private final Set<PartStateKey> stale = new HashSet<>();

  private volatile List<ClusterNode> hosts = List.of();
  private List<PartStateKey> committed = List.of();
  private List<PartStateKey> latest = List.of();
  private long attempts;

  IgnitePartHosts(
      ClusterMembership membership, PluginSynchronizer synchronizer, int parts, int offset) {
    this.membership = membership;
    this.synchronizer = synchronizer;
    this.parts = parts;
    placement = new PartPlacement(parts, offset);
  }

  @Override
  public boolean assignMembers() {
    List<UUID> ready = synchronizer.ready();
    List<ClusterNode> before = hosts;
    hosts =
        membership.call(
            ignite ->
                placement.settle(ignite.affinity(IgniteSettings.STATES), membership.members()));
    if (!hosts.stream().allMatch(host -> host != null && ready.contains(host.id()))) {
      hosts = List.of();
      throw new AttemptAbortedException("the members are changing", null);
    }
    return !hosts.equals(before);
  }

  @Override
  public List<String> addresses() {
    return hosts.stream().map(ClusterMembership::address).toList();
  }

  @Override
  public List<byte[]> run(List<byte[]> commands) {
    return membership.call(ignite -> run(ignite, commands));
  }

  private List<byte[]> run(Ignite ignite, List<byte[]> commands) {
    List<PartStateKey> to = nextKeys(ignite);
    List<PartStateKey> from = committed.isEmpty() ? to : committed;
    List<UUID> members = new ArrayList<>(hosts.stream().map(ClusterNode::id).toList());
    List<IgniteFuture<byte[]>> answers = new ArrayList<>();
    try {
      for (int part = 0; part < parts; part++) {
        IgniteCompute there =
            IgniteCalls.parts(ignite.cluster().forNodeId(members.get(part))).withNoFailover();
        answers.add(
            there.callAsync(job(from.get(part), to.get(part), members, commands.get(part))));
      }
      return await(answers);
    } finally {
      answers.stream().filter(answer -> !answer.isDone()).forEach(IgniteFuture::cancel);
    }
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
    List<PartStateKey> keys = membership.call(this::nextKeys);
    IgniteCache<PartStateKey, byte[]> cache = membership.call(PartStateKey::cache);
    IgniteCalls.runOrAbort(
        () -> IntStream.range(0, parts).forEach(i -> cache.put(keys.get(i), states.get(i))));
    commit();
  }

  @Override
  public List<byte[]> states() {
    Map<PartStateKey, byte[]> found =
        membership.call(ignite -> PartStateKey.cache(ignite).getAll(Set.copyOf(committed)));
    return found.size() < parts
        ? List.of()
        : committed.stream().map(key -> Objects.requireNonNull(found.get(key))).toList();
  }

  @Override
  public void close() {
    stale.addAll(committed);
    discardStale();
    UUID closed = network; // A job that used the field would take this object along.
    IgniteRunnable free = () -> MemberContext.local().closeNetwork(closed);
    try {
      membership.call(ignite -> ignite.compute(ignite.cluster().forServers()).broadcastAsync(free));
    } catch (AttemptAbortedException | ClusterUnavailableException e) {
      LOG.log(Level.DEBUG, "the members will free the network when this client leaves", e);
    }
  }

  private void discardStale() {
    try {
      membership.call(ignite -> PartStateKey.cache(ignite).removeAllAsync(Set.copyOf(stale)));
      stale.clear();
    } catch (AttemptAbortedException | ClusterUnavailableException e) {
      LOG.log(Level.DEBUG, "old states stay until the next round", e);
    }
  }

  private List<PartStateKey> nextKeys(Ignite ignite) {
    UUID client = ignite.cluster().localNode().id();
    long attempt = ++attempts;
    latest =
        IntStream.range(0, parts)
            .mapToObj(
                part -> new PartStateKey(client, network, attempt, part, placement.partition(part)))
            .toList();
    stale.addAll(latest);
    return latest;
  }

  private static IgniteCallable<byte[]> job(
      PartStateKey from, PartStateKey to, List<UUID> members, byte[] order) {
    return () -> MemberContext.local().execute(from, to, members, order);
  }

  /** Waits for all answers, or until one is known never to come. */
  private static List<byte[]> await(List<IgniteFuture<byte[]>> answers) {
    BlockingQueue<IgniteFuture<byte[]>> done = new LinkedBlockingQueue<>();
    answers.forEach(answer -> answer.listen(done::add));
    try {
      for (int left = answers.size(); left > 0; left--) {
        done.take().get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AttemptAbortedException("interrupted", e);
    }
    return answers.stream().map(IgniteFuture::get).toList();
  }
}
