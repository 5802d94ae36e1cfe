package org.headroom.plugins.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a plugin's code so that, if it hangs, the folder is still followed. */
final class PluginDeadline {
  private PluginDeadline() {}

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "headroom-plugins");
    thread.setDaemon(true);
    return thread;
  }

  /** A thread of its own also takes along any thread-local that would pin a class loader. */
  static <T> T call(Callable<T> work, int seconds) throws ExecutionException, TimeoutException {
    FutureTask<T> task = new FutureTask<>(work);
    daemon(task).start();
    try {
      return task.get(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ExecutionException(e);
    } finally {
      task.cancel(true);
    }
  }
}
