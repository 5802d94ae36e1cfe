package org.headroom.server.internal.live;

import java.time.Duration;
import org.headroom.api.Network;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.ValueCodec;
import org.headroom.store.KeyValueStore;
import org.headroom.store.NetworkStore;
import org.headroom.topology.MapLayout;

/**
 * What the administrator said about a network.
 *
 * @param network with the flows of the file, whether or not they are present now
 * @param units whether its rates came with units, and so are in bit/s
 * @param round how long a round of single reports lasts
 * @param lease how long a flow may stay away
 */
public record NetworkDeclaration(
    Network network,
    MapLayout layout,
    boolean units,
    String description,
    Duration round,
    Duration lease) {
  /** The components here and in the layout are a stored format. */
  private static final RecordCodec CODEC =
      RecordCodec.STANDARD
          .with(Network.class, ValueCodec::writeNetwork, in -> ValueCodec.readNetwork(in).build())
          .with(
              Duration.class,
              (out, time) -> out.writeLong(time.toNanos()),
              in -> Duration.ofNanos(in.readLong()));

  static NetworkStore<NetworkDeclaration> placeIn(KeyValueStore store, String id) {
    return new NetworkStore<>(store, id, CODEC::write, CODEC.reader(NetworkDeclaration.class));
  }
}
