package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.cluster.internal.links.ClusterPeers.Border;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.ValueCodec;

/**
 * One message's worth of a part's values. A network that both sides know, or that the message has
 * held already, is written as a number.
 */
final class PartCodec {
  /** For the records that hold no network. */
  static final RecordCodec PLAIN =
      RecordCodec.STANDARD
          .with(LinkAssignment.class, LinkAssignment::write, LinkAssignment::read)
          .with(
              Duration.class,
              (out, time) -> out.writeLong(time.toNanos()),
              in -> Duration.ofNanos(in.readLong()));

  private static final int NEW = -1;

  private final CollectiveExchange exchange;
  private final List<Network> known;

  private PartCodec(CollectiveExchange exchange, List<Network> known) {
    this.exchange = exchange;
    this.known = new ArrayList<>(known);
  }

  static byte[] encode(Record message, List<Network> known) {
    PartCodec codec = new PartCodec(CollectiveExchange.closed(), known);
    return PLAIN
        .writing(Network.class, codec::writeNetwork)
        .writing(Observation.class, codec::writeObservation)
        .encode(message);
  }

  /** The networks that it reads talk to their peers through this exchange. */
  static <T extends Record> T decode(
      byte[] message, Class<T> type, List<Network> known, CollectiveExchange exchange) {
    PartCodec codec = new PartCodec(exchange, known);
    return PLAIN
        .reading(Network.class, codec::readNetwork)
        .reading(Observation.class, in -> ValueCodec.readObservation(in, codec.readNetwork(in)))
        .decode(message, type);
  }

  static ControllerSnapshot decodeState(byte[] state, CollectiveExchange exchange) {
    return decode(state, ControllerSnapshot.class, List.of(), exchange);
  }

  private void writeNetwork(DataOutput out, Network network) throws IOException {
    int number = known.indexOf(network);
    out.writeInt(number);
    if (number == NEW) {
      known.add(network);
      ValueCodec.writeNetwork(out, network);
      out.writeBoolean(network.peers().alone());
      if (network.peers() instanceof ClusterPeers peers) {
        PLAIN.write(out, peers.border);
      }
    }
  }

  private Network readNetwork(DataInput in) throws IOException {
    int number = in.readInt();
    if (number != NEW) {
      return known.get(number);
    }
    NetworkBuilder builder = ValueCodec.readNetwork(in);
    Network network =
        in.readBoolean()
            ? builder.build()
            : builder.build(new ClusterPeers(PLAIN.reader(Border.class).read(in), exchange));
    known.add(network);
    return network;
  }

  private void writeObservation(DataOutput out, Observation observation) throws IOException {
    writeNetwork(out, observation.network());
    ValueCodec.writeObservation(out, observation);
  }
}
