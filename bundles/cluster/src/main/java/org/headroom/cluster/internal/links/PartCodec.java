package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;

/**
 * One message's worth of a part's values. A network that both sides know, or that the message has
 * held already, is written as a number.
 */
final class PartCodec {
  private static final int NEW = -1;

  private final CollectiveExchange exchange;
  private final List<Network> known;

  /** The networks that it reads talk to their peers through this exchange. */
  PartCodec(CollectiveExchange exchange, List<Network> known) {
    this.exchange = exchange;
    this.known = new ArrayList<>(known);
  }

  static byte[] write(ControllerSnapshot state) {
    PartCodec codec = new PartCodec(CollectiveExchange.closed(), List.of());
    return ByteArrays.of(
        out -> SnapshotCodec.write(out, state, codec::writeNetwork, codec::writeObservation));
  }

  static ControllerSnapshot read(byte[] state, CollectiveExchange exchange) {
    PartCodec codec = new PartCodec(exchange, List.of());
    return ByteArrays.read(
        state, in -> SnapshotCodec.read(in, codec::readNetwork, codec::readObservation));
  }

  void writeNetwork(DataOutput out, Network network) throws IOException {
    int number = known.indexOf(network);
    out.writeInt(number);
    if (number == NEW) {
      known.add(network);
      ValueCodec.writeNetwork(out, network);
      out.writeBoolean(network.peers().alone());
      if (network.peers() instanceof ClusterPeers peers) {
        peers.write(out);
      }
    }
  }

  Network readNetwork(DataInput in) throws IOException {
    int number = in.readInt();
    if (number != NEW) {
      return known.get(number);
    }
    NetworkBuilder builder = ValueCodec.readNetwork(in);
    Network network =
        in.readBoolean() ? builder.build() : builder.build(ClusterPeers.read(in, exchange));
    known.add(network);
    return network;
  }

  void writeObservation(DataOutput out, Observation observation) throws IOException {
    writeNetwork(out, observation.network());
    ValueCodec.writeObservation(out, observation);
  }

  Observation readObservation(DataInput in) throws IOException {
    return ValueCodec.readObservation(in, readNetwork(in));
  }
}
