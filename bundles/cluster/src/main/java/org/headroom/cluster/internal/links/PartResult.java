package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.SnapshotCodec;

/**
 * What a part shows of its state after a command.
 *
 * @param state without the services' own; its counts are those of this command alone, and only the
 *     number of its observations means anything, since the client has them
 * @param recorded what its services recorded during this command
 */
record PartResult(ControllerSnapshot state, RecordedNumbers recorded) {
  private static final Observation LEFT_OUT =
      Observation.of(Network.builder().build(), Values.of(), flow -> Signal.UNKNOWN);

  static PartResult read(DataInput in, Network own) throws IOException {
    in.skipBytes(1);
    return new PartResult(
        SnapshotCodec.read(in, unused -> own, unused -> LEFT_OUT), RecordedNumbers.read(in));
  }

  /** The first byte tells it from a {@link PartFailure}. */
  void write(DataOutput out) throws IOException {
    out.writeBoolean(true);
    SnapshotCodec.write(out, state, (unused, network) -> {}, (unused, observation) -> {});
    recorded.write(out);
  }
}
