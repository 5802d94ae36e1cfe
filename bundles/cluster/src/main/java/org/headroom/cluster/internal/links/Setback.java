package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.headroom.controller.Kind;

/**
 * Why a part did not carry out an order.
 *
 * @param kind the service that was at work
 * @param reason completes a sentence that starts with that service's name
 * @param mistake what the user got wrong, if that was the cause; else empty
 */
record Setback(Cause cause, Kind kind, String reason, String mistake) implements Reply {
  /** Of the causes that the parts give, the first in this order explains the others. */
  enum Cause {
    /** The part's state and its backup are both gone. */
    STATE_LOST,
    /** A service would not start with its settings. */
    REFUSED,
    FAULT,
    /** The deadline passed while a service waited for another part. */
    LATE,
    INTERRUPTED
  }

  /** A setback that is no service's doing. */
  static Setback of(Cause cause, String reason) {
    return new Setback(cause, Kind.SOLVER, reason, "");
  }

  static Setback read(DataInput in) throws IOException {
    return new Setback(
        Cause.valueOf(readText(in)), Kind.parse(readText(in)), readText(in), readText(in));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    for (String text : List.of(cause.name(), kind.toString(), reason, mistake)) {
      writeText(out, text);
    }
  }
}
