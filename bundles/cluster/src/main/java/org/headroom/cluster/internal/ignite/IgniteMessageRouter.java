package org.headroom.cluster.internal.ignite;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteMessaging;
import org.headroom.cluster.internal.links.AttemptAbortedException;
import org.headroom.cluster.internal.links.PartChannel;
import org.headroom.cluster.internal.links.PartInbox;
import org.jspecify.annotations.Nullable;

/** Carries the parts' messages, as Ignite's messages between members and in memory within one. */
final class IgniteMessageRouter {
  private static final String TOPIC = "headroom";
  private static final int HEADER = 3 * Long.BYTES + Integer.BYTES + 2;

  /** In place of a step: the attempt has failed. */
  private static final int ABANDON = -1;

  private final Ignite ignite;
  private final Map<UUID, PartInbox> inboxes = new ConcurrentHashMap<>();

  IgniteMessageRouter(Ignite ignite) {
    this.ignite = ignite;
    ignite.message().localListen(TOPIC, (UUID sender, byte[] packet) -> deliver(packet));
  }

  void close(UUID network) {
    PartInbox inbox = inboxes.remove(network);
    if (inbox != null) {
      inbox.abandon(Long.MAX_VALUE);
    }
  }

  private PartInbox inbox(UUID network) {
    return inboxes.computeIfAbsent(network, unused -> new PartInbox());
  }

  /** Returns true, which keeps Ignite listening. */
  private boolean deliver(byte[] packet) {
    ByteBuffer head = ByteBuffer.wrap(packet);
    PartInbox inbox = inbox(new UUID(head.getLong(), head.getLong()));
    PartInbox.Address address =
        new PartInbox.Address(head.getLong(), head.getInt(), head.get(), head.get());
    if (address.step() == ABANDON) {
      inbox.abandon(address.attempt());
    } else {
      inbox.put(address, Arrays.copyOfRange(packet, HEADER, packet.length));
    }
    return true;
  }

  /** See {@link MemberContext#execute}. */
  final class Channel implements PartChannel {
    private final PartStateKey committed;
    private final PartStateKey key;
    private final List<UUID> members;
    private final List<IgniteMessaging> outboxes;
    private final PartInbox inbox;
    private final UUID own = ignite.cluster().localNode().id();

    Channel(PartStateKey committed, PartStateKey key, List<UUID> members) {
      this.committed = committed;
      this.key = key;
      this.members = members;
      inbox = inbox(key.network);
      inbox.abandon(key.attempt - 1);
      outboxes =
          members.stream().map(id -> ignite.message(ignite.cluster().forNodeId(id))).toList();
    }

    @Override
    public int part() {
      return key.part;
    }

    @Override
    public int parts() {
      return members.size();
    }

    @Override
    public boolean isRemote(int part) {
      return !members.get(part).equals(own);
    }

    @Override
    public void send(int to, int step, byte[] message) {
      ByteBuffer packet = ByteBuffer.allocate(HEADER + message.length);
      packet
          .putLong(key.network.getMostSignificantBits())
          .putLong(key.network.getLeastSignificantBits());
      packet.putLong(key.attempt).putInt(step).put((byte) key.part).put((byte) to).put(message);
      if (isRemote(to)) {
        IgniteCalls.runOrAbort(() -> outboxes.get(to).send(TOPIC, packet.array()));
      } else {
        deliver(packet.array());
      }
    }

    @Override
    public byte[] receive(int from, int step) {
      return inbox.take(
          new PartInbox.Address(key.attempt, step, from, key.part),
          () -> IgniteCalls.orAbort(this::allPresent));
    }

    @Override
    public void abandon() {
      for (int to = 0; to < parts(); to++) {
        try {
          send(to, ABANDON, new byte[0]);
        } catch (AttemptAbortedException e) {
          // That member is gone, so it waits for nothing.
        }
      }
    }

    @Override
    public byte @Nullable [] load() {
      return IgniteCalls.orAbort(
              () -> Optional.ofNullable(PartStateKey.cache(ignite).get(committed)))
          .orElse(null);
    }

    @Override
    public void store(byte[] state) {
      IgniteCalls.runOrAbort(() -> PartStateKey.cache(ignite).put(key, state));
    }

    private boolean allPresent() {
      return Stream.concat(members.stream(), Stream.of(key.client))
          .allMatch(id -> ignite.cluster().node(id) != null);
    }
  }
}
