package org.headroom.cluster.internal.links;

import java.util.concurrent.TimeoutException;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** A part did not carry out a command. The client throws its report again. */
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

  /**
   * Why it did not.
   *
   * @param kind the service that was at work
   * @param reason completes a sentence that starts with that service's name
   * @param mistake what the user got wrong, if that was the cause; else empty
   */
  record Report(Cause why, ServiceKind kind, String reason, String mistake) {
    /** What a controller in this process would have had as the cause of the fault. */
    @Nullable Throwable exception() {
      if (why == Cause.TIMED_OUT || why == Cause.LATE) {
        return new TimeoutException(reason);
      }
      return mistake.isEmpty() ? null : new BadInputException(mistake);
    }
  }

  final transient Report report;

  PartFailure(Report report) {
    super(report.kind + " " + report.reason);
    this.report = report;
  }

  /** A failure that is no service's doing. */
  PartFailure(Cause why, String reason) {
    this(new Report(why, ServiceKind.SOLVER, reason, ""));
  }

  static PartFailure outOfStep(ServiceKind kind) {
    return new PartFailure(
        new Report(Cause.FAULT, kind, "did not make the same calls to its peers in all parts", ""));
  }
}
