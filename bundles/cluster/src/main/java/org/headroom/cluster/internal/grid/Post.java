package org.headroom.cluster.internal.grid;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.cache.CacheException;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteMessaging;
import org.headroom.cluster.internal.links.Channel;
import org.headroom.cluster.internal.links.Inbox;
import org.headroom.cluster.internal.links.Interruption;
import org.jspecify.annotations.Nullable;

/** Carries the parts' messages, as Ignite's messages between members and in memory within one. */
final class Post {
  private static final String TOPIC = "headroom";
  private static final int HEADER = 3 * Long.BYTES + Integer.BYTES + 2;

  /** In place of a step: the attempt has failed. */
  private static final int ABANDON = -1;

  private final Ignite ignite;
  private final Map<UUID, Inbox> inboxes = new ConcurrentHashMap<>();

  Post(Ignite ignite) {
    this.ignite = ignite;
    ignite.message().localListen(TOPIC, (UUID sender, byte[] letter) -> deliver(letter));
  }

  Channel channel(Order order) {
    return new Route(order);
  }

  void close(UUID network) {
    Inbox inbox = inboxes.remove(network);
    if (inbox != null) {
      inbox.abandon(Long.MAX_VALUE);
    }
  }

  private Inbox inbox(UUID network) {
    return inboxes.computeIfAbsent(network, unused -> new Inbox());
  }

  /** Returns true, which keeps Ignite listening. */
  private boolean deliver(byte[] letter) {
    ByteBuffer head = ByteBuffer.wrap(letter);
    Inbox inbox = inbox(new UUID(head.getLong(), head.getLong()));
    Inbox.Address address =
        new Inbox.Address(head.getLong(), head.getInt(), head.get(), head.get());
    if (address.step() == ABANDON) {
      inbox.abandon(address.attempt());
    } else {
      inbox.put(address, Arrays.copyOfRange(letter, HEADER, letter.length));
    }
    return true;
  }

  private static <T> T surviving(Supplier<T> call) {
    try {
      return call.get();
    } catch (IgniteException | CacheException | IllegalStateException e) {
      throw new Interruption(Seat.rootMessage(e), e);
    }
  }

  private final class Route implements Channel {
    private final Order order;
    private final Inbox inbox;
    private final List<IgniteMessaging> members;
    private final UUID own = ignite.cluster().localNode().id();

    Route(Order order) {
      this.order = order;
      inbox = inbox(order.network);
      inbox.abandon(order.attempt - 1);
      members =
          order.members.stream().map(id -> ignite.message(ignite.cluster().forNodeId(id))).toList();
    }

    @Override
    public int part() {
      return order.part;
    }

    @Override
    public int parts() {
      return members.size();
    }

    @Override
    public boolean isRemote(int part) {
      return !order.members.get(part).equals(own);
    }

    @Override
    public void send(int to, int step, byte[] message) {
      ByteBuffer letter = ByteBuffer.allocate(HEADER + message.length);
      letter
          .putLong(order.network.getMostSignificantBits())
          .putLong(order.network.getLeastSignificantBits());
      letter.putLong(order.attempt).putInt(step).put((byte) order.part).put((byte) to).put(message);
      if (isRemote(to)) {
        surviving(
            () -> {
              members.get(to).send(TOPIC, letter.array());
              return letter;
            });
      } else {
        deliver(letter.array());
      }
    }

    @Override
    public byte[] receive(int from, int step) {
      return inbox.take(
          new Inbox.Address(order.attempt, step, from, order.part),
          () -> surviving(this::allPresent));
    }

    @Override
    public void abandon() {
      for (int to = 0; to < parts(); to++) {
        try {
          send(to, ABANDON, new byte[0]);
        } catch (Interruption e) {
          // That member is gone, so it waits for nothing.
        }
      }
    }

    @Override
    public byte @Nullable [] load() {
      return surviving(() -> Optional.ofNullable(StateKey.cache(ignite).get(order.from)))
          .orElse(null);
    }

    @Override
    public void store(byte[] state) {
      surviving(
          () -> {
            StateKey.cache(ignite).put(order.to, state);
            return state;
          });
    }

    private boolean allPresent() {
      return Stream.concat(order.members.stream(), Stream.of(order.client))
          .allMatch(id -> ignite.cluster().node(id) != null);
    }
  }
}
