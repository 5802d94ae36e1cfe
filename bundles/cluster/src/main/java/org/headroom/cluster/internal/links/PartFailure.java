package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** Why a part did not carry out a command. The client throws it again. */
final class PartFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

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

  final Cause why;

  /** The service that was at work. */
  final ServiceKind kind;

  /** Completes a sentence that starts with that service's name. */
  final String reason;

  /** What the user got wrong, if that was the cause; else empty. */
  final String mistake;

  PartFailure(Cause why, ServiceKind kind, String reason, String mistake) {
    super(kind + " " + reason);
    this.why = why;
    this.kind = kind;
    this.reason = reason;
    this.mistake = mistake;
  }

  /** A failure that is no service's doing. */
  PartFailure(Cause why, String reason) {
    this(why, ServiceKind.SOLVER, reason, "");
  }

  static PartFailure outOfStep(ServiceKind kind) {
    return new PartFailure(
        Cause.FAULT, kind, "did not make the same calls to its peers in all parts", "");
  }

  /** What a controller in this process would have had as the cause of the fault. */
  @Nullable Throwable exception() {
    if (why == Cause.TIMED_OUT || why == Cause.LATE) {
      return new TimeoutException(reason);
    }
    return mistake.isEmpty() ? null : new BadInputException(mistake);
  }

  /** The failure that a part's reply reports, if it reports one. */
  static Optional<PartFailure> in(byte[] reply) {
    return ByteArrays.read(
        reply, in -> in.readBoolean() ? Optional.empty() : Optional.of(read(in)));
  }

  private static PartFailure read(DataInput in) throws IOException {
    return new PartFailure(
        Cause.valueOf(readText(in)), ServiceKind.parse(readText(in)), readText(in), readText(in));
  }

  void write(DataOutput out) throws IOException {
    out.writeBoolean(false);
    for (String text : List.of(why.name(), kind.toString(), reason, mistake)) {
      writeText(out, text);
    }
  }
}
