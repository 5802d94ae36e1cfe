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
  /** The message completes a sentence that starts with the name of what was called. */
  public static final class MissedDeadline extends TimeoutException {
    private static final long serialVersionUID = 1;
    private final transient Thread thread;

    private MissedDeadline(Duration deadline, Thread thread) {
      super(
          "did not answer within the deadline of %s ms%s"
              .formatted(deadline.toMillis(), PluginFrames.of(thread.getStackTrace())));
      this.thread = thread;
    }

    /** The thread that made the call, which may have ended by now. */
    public Thread thread() {
      return thread;
    }
  }

  private TimedCall() {}

  /** A thread, not yet started, that does not keep the JVM alive. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Interrupts the work if the deadline passes, or if the caller is interrupted, and then waits a
   * moment for it to end, so that the next call does not compete with it. See {@link StuckThreads}.
   *
   * @param deadline null for none; the work then runs on the caller's thread, among the {@link
   *     SlowCalls}
   */
  public static <T> T run(String threadName, @Nullable Duration deadline, Callable<T> work)
      throws ExecutionException, MissedDeadline {
    FutureTask<T> task = new FutureTask<>(work);
    try {
      if (deadline == null) {
        SlowCalls.watch(
            () -> {
              task.run();
              return task;
            });
        return task.get();
      }
      return await(task, daemon(threadName, task), deadline);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + threadName, e);
    }
  }

  private static <T> T await(FutureTask<T> task, Thread thread, Duration deadline)
      throws ExecutionException, InterruptedException, MissedDeadline {
    thread.start();
    try {
      return task.get(deadline.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new MissedDeadline(deadline, thread);
    } finally {
      if (task.cancel(true)) {
        StuckThreads.awaitOrAdd(thread);
      }
    }
  }
}
