package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.headroom.controller.host.Cluster;
import org.jspecify.annotations.Nullable;

/**
 * Threads that each take the next run as soon as they are free. Where and when a run executes has
 * no effect on its result.
 */
public record ParallelRunner(Function<RunSpec, RunResult> execute, int threads) {
  /** Gives whole runs to the members of a cluster. */
  public static ParallelRunner across(Cluster cluster) {
    return new ParallelRunner(
        spec -> RunResult.fromBytes(cluster.run(spec.toBytes())), cluster.slots());
  }

  /**
   * Returns when all have ended, or throws what ended the first that failed.
   *
   * @param done takes each result with the index of its spec, on any thread and in any order
   */
  void run(List<RunSpec> specs, ObjIntConsumer<RunResult> done) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < specs.size(); i = next.getAndIncrement()) {
            done.accept(execute.apply(specs.get(i)), i);
          }
        };
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < Math.min(Math.max(1, threads), specs.size()); i++) {
      Thread worker = new Thread(work, "headroom-run-" + i);
      worker.setUncaughtExceptionHandler(
          (thread, error) -> {
            failure.compareAndSet(null, error);
            next.set(specs.size());
          });
      worker.start();
      workers.add(worker);
    }
    try {
      // Runs under way finish even after a failure, so that their results are kept.
      for (Thread worker : workers) {
        worker.join();
      }
    } catch (InterruptedException e) {
      workers.forEach(Thread::interrupt);
      throw e;
    } finally {
      next.set(specs.size());
    }
    Throwable error = failure.get();
    if (error instanceof Error fatal) {
      throw fatal;
    }
    if (error != null) {
      throw error instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(error);
    }
  }
}
