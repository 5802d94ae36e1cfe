package org.headroom.store;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/** The latest observations of a network, for export. It is bounded in rounds and in bytes. */
public final class RoundLog {
  private static final long MAX_BYTES = 64 << 20;

  private final KeyValueStore store;
  private final String roundKeys;
  private final String networkKeys;
  private volatile Index index = new Index(new TreeMap<>(), new TreeMap<>(), null);

  /**
   * The size of each entry, by round. A network is stored with the first round that has it. An
   * index that is in use never changes.
   */
  private record Index(
      NavigableMap<Long, Integer> rounds,
      NavigableMap<Long, Integer> networks,
      @Nullable Network latest) {
    long bytes() {
      return Stream.concat(rounds.values().stream(), networks.values().stream())
          .mapToLong(Integer::longValue)
          .sum();
    }
  }

  /** Takes one round of the log. */
  public interface Visitor {
    void visit(long round, Observation observation) throws IOException;
  }

  RoundLog(KeyValueStore store, String prefix) {
    this.store = store;
    roundKeys = prefix + "round/";
    networkKeys = prefix + "round-network/";
  }

  /** Goes through the rounds from one up to another, oldest first. Any thread may call it. */
  public void visit(long since, long until, Visitor visitor) throws IOException {
    Index now = index;
    long networkRound = -1;
    Optional<Network> network = Optional.empty();
    for (long round : now.rounds.subMap(Math.min(since, until), until).keySet()) {
      Long first = now.networks.floorKey(round);
      if (first != null && first != networkRound) {
        networkRound = first;
        network = store.find(WriteBatch.key(networkKeys, first), NetworkValues.WHOLE);
      }
      // Either may be gone by now, if the round has left the log meanwhile.
      String key = WriteBatch.key(roundKeys, round);
      Optional<Observation> observation =
          network.flatMap(flows -> store.find(key, in -> ValueCodec.readObservation(in, flows)));
      if (observation.isPresent()) {
        visitor.visit(round, observation.get());
      }
    }
  }

  void append(long round, Observation observation, int kept, WriteBatch batch) {
    Network network = observation.network();
    Index next = new Index(new TreeMap<>(index.rounds), new TreeMap<>(index.networks), network);
    if (network != index.latest) {
      String key = WriteBatch.key(networkKeys, round);
      next.networks.put(round, batch.put(key, out -> ValueCodec.writeNetwork(out, network)));
    }
    String key = WriteBatch.key(roundKeys, round);
    next.rounds.put(round, batch.put(key, out -> ValueCodec.writeObservation(out, observation)));
    while (next.rounds.size() > 1 && (next.rounds.size() > kept || next.bytes() > MAX_BYTES)) {
      batch.remove(WriteBatch.key(roundKeys, next.rounds.pollFirstEntry().getKey()));
      Long second = next.networks.higherKey(next.networks.firstKey());
      if (second != null && second <= next.rounds.firstKey()) {
        batch.remove(WriteBatch.key(networkKeys, next.networks.pollFirstEntry().getKey()));
      }
    }
    batch.afterWrite(() -> index = next);
  }

  void load() {
    index = new Index(sizes(roundKeys), sizes(networkKeys), null);
  }

  private NavigableMap<Long, Integer> sizes(String prefix) {
    NavigableMap<Long, Integer> sizes = new TreeMap<>();
    store.sizes(prefix).forEach((key, size) -> sizes.put(WriteBatch.number(key), size));
    return sizes;
  }
}
