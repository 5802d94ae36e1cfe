package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * Why a part did not carry out a command.
 *
 * @param kind the service that was at work
 * @param reason completes a sentence that starts with that service's name
 * @param mistake what the user got wrong, if that was the cause; else empty
 */
record PartFailure(Cause cause, ServiceKind kind, String reason, String mistake)
    implements PartReply {
  /** Of the causes that the parts give, the first in this order explains the others. */
  enum Cause {
    /** The part's state and its backup are both gone. */
    STATE_LOST,
    /** A service would not start with its settings. */
    REFUSED,
    FAULT,
    /** The deadline passed while a service was at its own work. */
    TIMED_OUT,
    /** The deadline passed while a service waited for another part. */
    LATE,
    INTERRUPTED
  }

  /** What a controller in this process would have had as the cause of the fault. */
  @Nullable Throwable exception() {
    if (cause == Cause.TIMED_OUT || cause == Cause.LATE) {
      return new TimeoutException(reason);
    }
    return mistake.isEmpty() ? null : new BadInputException(mistake);
  }

  /** A failure that is no service's doing. */
  static PartFailure of(Cause cause, String reason) {
    return new PartFailure(cause, ServiceKind.SOLVER, reason, "");
  }

  static PartFailure read(DataInput in) throws IOException {
    return new PartFailure(
        Cause.valueOf(readText(in)), ServiceKind.parse(readText(in)), readText(in), readText(in));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    for (String text : List.of(cause.name(), kind.toString(), reason, mistake)) {
      writeText(out, text);
    }
  }
}
