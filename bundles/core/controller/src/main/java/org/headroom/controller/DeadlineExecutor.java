package org.headroom.controller;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.headroom.common.PluginFrames;
import org.headroom.common.TimedCall;
import org.jspecify.annotations.Nullable;

/** Runs a plugin's code, and turns whatever goes wrong into a reason that a user can read. */
final class DeadlineExecutor {
  private static final System.Logger LOG = System.getLogger(DeadlineExecutor.class.getName());

  private final @Nullable Duration deadline;

  /** Without a deadline, calls run on the caller's thread. */
  DeadlineExecutor(@Nullable Duration deadline) {
    this.deadline = deadline;
  }

  <R> R run(Callable<R> work) throws Failure {
    try {
      return TimedCall.run("headroom-service", deadline, work);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      LOG.log(System.Logger.Level.DEBUG, "a service failed", cause);
      throw new Failure(
          cause instanceof ContractViolation
              ? "returned " + cause.getMessage()
              : "threw " + cause + PluginFrames.of(cause),
          cause);
    } catch (TimeoutException e) {
      throw new Failure(Objects.requireNonNull(e.getMessage()), e);
    }
  }

  /** The message completes a sentence that starts with the service's name. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    Failure(String reason, @Nullable Throwable cause) {
      super(reason, cause);
      this.reason = reason;
    }

    String reason() {
      return reason;
    }
  }
}
