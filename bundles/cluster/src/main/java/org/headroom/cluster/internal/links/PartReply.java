package org.headroom.cluster.internal.links;

import java.io.DataOutput;
import java.io.IOException;
import org.headroom.api.Network;

/** A part's answer to a command. */
sealed interface PartReply permits PartResult, PartFailure {
  /** Reads the reply of the part with this network. */
  static PartReply of(byte[] bytes, Network own) {
    return ByteArrays.<PartReply>read(
        bytes, in -> in.readBoolean() ? PartResult.read(in, own) : PartFailure.read(in));
  }

  void write(DataOutput out) throws IOException;

  default byte[] toBytes() {
    return ByteArrays.of(
        out -> {
          out.writeBoolean(this instanceof PartResult);
          write(out);
        });
  }
}
