package org.headroom.cluster.internal.links;

import java.io.DataOutput;
import java.io.IOException;
import org.headroom.api.Network;

/** A part's answer to an order. */
sealed interface Reply permits Outcome, Setback {
  /** Reads the reply of the part with this network. */
  static Reply of(byte[] bytes, Network own) {
    return Bytes.<Reply>read(
        bytes, in -> in.readBoolean() ? Outcome.read(in, own) : Setback.read(in));
  }

  void write(DataOutput out) throws IOException;

  default byte[] toBytes() {
    return Bytes.of(
        out -> {
          out.writeBoolean(this instanceof Outcome);
          write(out);
        });
  }
}
