package org.headroom.controller;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Runs a plugin's code, and turns whatever goes wrong into a reason that a user can read. */
final class DeadlineExecutor {
  private final @Nullable Duration deadline;

  /** Without a deadline, calls run on the caller's thread. */
  DeadlineExecutor(@Nullable Duration deadline) {
    this.deadline = deadline;
  }

  <R> R run(Callable<R> work) throws Failure {
    FutureTask<R> task = new FutureTask<>(work);
    if (deadline == null) {
      task.run();
    } else {
      // A thread of its own: a hung one can be left behind, and no pool keeps a plugin's classes.
      Thread thread = new Thread(task, "headroom-service");
      thread.setDaemon(true);
      thread.start();
    }
    long millis = deadline == null ? 0 : deadline.toMillis();
    try {
      return task.get(millis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      throw new Failure(
          cause instanceof ContractViolation ? "returned " + cause.getMessage() : "threw " + cause,
          cause);
    } catch (TimeoutException e) {
      task.cancel(true);
      throw new Failure("did not answer within the deadline of " + millis + " ms", null);
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for a service", e);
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
