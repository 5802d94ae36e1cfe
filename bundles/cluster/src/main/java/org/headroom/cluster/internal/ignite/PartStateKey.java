package org.headroom.cluster.internal.ignite;

import java.util.Objects;
import java.util.UUID;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCache;
import org.apache.ignite.cache.affinity.AffinityKeyMapped;
import org.jspecify.annotations.Nullable;

/** Names the state that one attempt left of one part. A failed attempt so overwrites nothing. */
final class PartStateKey {
  final UUID client;
  final UUID network;
  final long attempt;
  final int part;

  /**
   * Ignite's partition, which decides the member that holds the state and the one with its backup.
   */
  @AffinityKeyMapped final int partition;

  PartStateKey(UUID client, UUID network, long attempt, int part, int partition) {
    this.client = client;
    this.network = network;
    this.attempt = attempt;
    this.part = part;
    this.partition = partition;
  }

  static IgniteCache<PartStateKey, byte[]> cache(Ignite ignite) {
    return ignite.cache(IgniteSettings.STATES);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PartStateKey that
        && client.equals(that.client)
        && network.equals(that.network)
        && attempt == that.attempt
        && part == that.part
        && partition == that.partition;
  }

  @Override
  public int hashCode() {
    return Objects.hash(client, network, attempt, part, partition);
  }
}
