package org.headroom.experiment;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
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

  /**
   * Returns when all have ended, or throws what ended the first that failed.
   *
   * @param done takes each result with the index of its spec, on any thread and in any order
   */
  void run(List<RunSpec> specs, ObjIntConsumer<RunResult> done) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < specs.size(); i = next.getAndIncrement()) {
              done.accept(execute.apply(specs.get(i)), i);
            }
            return true;
          } finally {
            // After a failure no run starts, but those under way finish, and so are kept.
            next.set(specs.size());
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
      next.set(specs.size());
      pool.shutdown();
    }
  }
}
