package org.headroom.common;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plugin's code with a deadline. Each call gets a thread of its own: a hung one can be left
 * behind, and no pool keeps a thread-local that would pin the plugin's class loader.
 */
public final class TimedCall {
  private TimedCall() {}

  /** A thread, not yet started, that does not keep the JVM alive. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Interrupts the work if the deadline passes, or if the caller is interrupted.
   *
   * @param deadline null for none; the work then runs on the caller's thread
   * @throws TimeoutException whose message completes a sentence that starts with the callee's name
   */
  public static <T> T run(String threadName, @Nullable Duration deadline, Callable<T> work)
      throws ExecutionException, TimeoutException {
    FutureTask<T> task = new FutureTask<>(work);
    Duration limit = deadline == null ? Duration.ZERO : deadline;
    if (deadline == null) {
      task.run();
    } else {
      daemon(threadName, task).start();
    }
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new TimeoutException(
          "did not answer within the deadline of " + limit.toMillis() + " ms");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + threadName, e);
    } finally {
      task.cancel(true);
    }
  }
}
