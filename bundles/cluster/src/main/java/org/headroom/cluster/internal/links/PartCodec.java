package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.controller.Lineup;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;

/**
 * One message's worth of a part's values. A network that both sides know, or that the message has
 * held already, is written as a number.
 */
final class PartCodec {
  private static final int NEW = -1;

  private final Line line;
  private final List<Network> known;

  /** The networks that it reads talk over this line. */
  PartCodec(Line line, List<Network> known) {
    this.line = line;
    this.known = new ArrayList<>(known);
  }

  static byte[] write(Snapshot state) {
    PartCodec codec = new PartCodec(Line.closed(), List.of());
    return Bytes.of(
        out -> SnapshotCodec.write(out, state, codec::writeNetwork, codec::writeObservation));
  }

  static Snapshot read(byte[] state, Line line) {
    PartCodec codec = new PartCodec(line, List.of());
    return Bytes.read(
        state, in -> SnapshotCodec.read(in, codec::readNetwork, codec::readObservation));
  }

  void writeNetwork(DataOutput out, Network network) throws IOException {
    int number = known.indexOf(network);
    out.writeInt(number);
    if (number == NEW) {
      known.add(network);
      ValueCodec.writeNetwork(out, network);
      out.writeBoolean(network.peers().alone());
      if (network.peers() instanceof Border border) {
        border.write(out);
      }
    }
  }

  Network readNetwork(DataInput in) throws IOException {
    int number = in.readInt();
    if (number != NEW) {
      return known.get(number);
    }
    NetworkBuilder builder = ValueCodec.readNetwork(in);
    Network network = in.readBoolean() ? builder.build() : builder.build(Border.read(in, line));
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

  /** Leaves the lineup out, since each order names the services. */
  void writeSetup(DataOutput out, Setup setup) throws IOException {
    writeNetwork(out, setup.network());
    for (Estimate estimate : setup.estimates()) {
      out.writeDouble(estimate.mean());
      out.writeDouble(estimate.sd());
    }
    out.writeLong(setup.seed());
    out.writeInt(setup.stepsPerRound());
  }

  Setup readSetup(DataInput in, Lineup lineup) throws IOException {
    Network network = readNetwork(in);
    List<Estimate> estimates = new ArrayList<>();
    while (estimates.size() < network.linkCount()) {
      estimates.add(new Estimate(in.readDouble(), in.readDouble()));
    }
    return new Setup(network, estimates, lineup, in.readLong(), in.readInt());
  }
}
