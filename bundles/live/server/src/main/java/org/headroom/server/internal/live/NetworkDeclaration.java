package org.headroom.server.internal.live;

import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import org.headroom.api.Network;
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
  static NetworkStore<NetworkDeclaration> placeIn(KeyValueStore store, String id) {
    return store.network(
        id, (out, declaration) -> declaration.write(out), NetworkDeclaration::read);
  }

  private void write(DataOutput out) throws IOException {
    ValueCodec.writeNetwork(out, network);
    writeList(
        out,
        layout.nodes(),
        (to, node) -> {
          writeText(to, node.id());
          to.writeDouble(node.x());
          to.writeDouble(node.y());
        });
    writeList(
        out,
        layout.ends(),
        (to, ends) -> {
          to.writeInt(ends.from());
          to.writeInt(ends.to());
        });
    out.writeBoolean(layout.geographic());
    out.writeBoolean(units);
    writeText(out, description);
    out.writeLong(round.toNanos());
    out.writeLong(lease.toNanos());
  }

  private static NetworkDeclaration read(DataInput in) throws IOException {
    return new NetworkDeclaration(
        ValueCodec.readNetwork(in).build(),
        new MapLayout(
            readList(
                in,
                from -> new MapLayout.Node(readText(from), from.readDouble(), from.readDouble())),
            readList(in, from -> new MapLayout.Ends(from.readInt(), from.readInt())),
            in.readBoolean()),
        in.readBoolean(),
        readText(in),
        Duration.ofNanos(in.readLong()),
        Duration.ofNanos(in.readLong()));
  }
}
