package org.headroom.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/** The latest observations of a network, for export. It is bounded in rounds and in bytes. */
public final class RoundLog {
  private static final long MAX_BYTES = 64 << 20;

  private final KeyValueStore store;
  private final String rounds;
  private final String networks;

  /** The size of each entry, by round; a network is stored with the first round that has it. */
  private final NavigableMap<Long, Integer> roundSizes = new ConcurrentSkipListMap<>();

  private final NavigableMap<Long, Integer> networkSizes = new ConcurrentSkipListMap<>();
  private @Nullable Network latest;

  /** Takes one round of the log. */
  public interface Visitor {
    void visit(long round, Observation observation) throws IOException;
  }

  RoundLog(KeyValueStore store, String prefix) {
    this.store = store;
    rounds = prefix + "round/";
    networks = prefix + "round-network/";
  }

  /** Goes through the rounds from one up to another, oldest first. Any thread may call it. */
  public void visit(long since, long until, Visitor visitor) throws IOException {
    long networkRound = -1;
    Optional<Network> network = Optional.empty();
    for (long round : List.copyOf(roundSizes.subMap(Math.min(since, until), until).keySet())) {
      Long first = networkSizes.floorKey(round);
      if (first != null && first != networkRound) {
        networkRound = first;
        network =
            store.find(WriteBatch.key(networks, first), in -> ValueCodec.readNetwork(in).build());
      }
      // Either may be gone by now, if the round has left the log meanwhile.
      Optional<Observation> observation =
          network.flatMap(
              flows ->
                  store.find(
                      WriteBatch.key(rounds, round), in -> ValueCodec.readObservation(in, flows)));
      if (first != null && observation.isPresent()) {
        visitor.visit(round, observation.get());
      }
    }
  }

  void append(long round, Observation observation, int kept, WriteBatch batch) {
    if (observation.network() != latest) {
      latest = observation.network();
      networkSizes.put(
          round,
          batch.put(
              WriteBatch.key(networks, round),
              out -> ValueCodec.writeNetwork(out, observation.network())));
    }
    roundSizes.put(
        round,
        batch.put(
            WriteBatch.key(rounds, round), out -> ValueCodec.writeObservation(out, observation)));
    while (roundSizes.size() > 1 && (roundSizes.size() > kept || bytes() > MAX_BYTES)) {
      batch.remove(WriteBatch.key(rounds, roundSizes.pollFirstEntry().getKey()));
      Long second = networkSizes.higherKey(networkSizes.firstKey());
      if (second != null && second <= roundSizes.firstKey()) {
        batch.remove(WriteBatch.key(networks, networkSizes.pollFirstEntry().getKey()));
      }
    }
  }

  void load() {
    latest = null;
    measure(rounds, roundSizes);
    measure(networks, networkSizes);
  }

  private void measure(String prefix, Map<Long, Integer> sizes) {
    Map<Long, Integer> found = new HashMap<>();
    for (String key : store.keys(prefix)) {
      found.put(WriteBatch.number(key), store.read(key, in -> in.skipBytes(Integer.MAX_VALUE)));
    }
    sizes.putAll(found);
    sizes.keySet().retainAll(found.keySet());
  }

  private long bytes() {
    return Stream.concat(roundSizes.values().stream(), networkSizes.values().stream())
        .mapToLong(Integer::longValue)
        .sum();
  }
}
