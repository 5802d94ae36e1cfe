package org.headroom.experiment;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.headroom.controller.host.Cluster;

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

  /** Does the jobs with these numbers, or throws what ended the first that failed. */
  void forEach(int[] numbers, IntConsumer job) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < numbers.length; i = next.getAndIncrement()) {
              job.accept(numbers[i]);
            }
            return true;
          } finally {
            // After a failure no run starts, but those under way finish, and so are kept.
            next.set(numbers.length);
          }
        };
    ExecutorService pool = Executors.newCachedThreadPool(work -> new Thread(work, "headroom-run"));
    try {
      for (Future<?> ended : pool.invokeAll(Collections.nCopies(Math.max(1, threads), worker))) {
        ended.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      next.set(numbers.length);
      pool.shutdown();
    }
  }
}
