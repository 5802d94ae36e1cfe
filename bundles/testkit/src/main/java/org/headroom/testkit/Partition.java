package org.headroom.testkit;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;

/**
 * Runs code on the parts of a network, each in its own thread, as the members of a cluster do. The
 * links are dealt out in turn, so that most routes cross several parts.
 */
public final class Partition {
  private final Network whole;
  private final int parts;

  private Partition(Network whole, int parts) {
    this.whole = whole;
    this.parts = parts;
  }

  /** Splits a network into this many parts. */
  public static Partition of(Network whole, int parts) {
    BadInputException.requireBetween("the number of parts", parts, 1, whole.linkCount());
    return new Partition(whole, parts);
  }

  /**
   * Runs the work once for each part, and returns the results in the parts' order.
   *
   * @throws AssertionError if the parts do not make the same collective calls
   */
  public <T> List<T> map(Function<Part, T> work) {
    Exchange exchange = new Exchange(parts);
    ExecutorService threads = Executors.newFixedThreadPool(parts);
    List<CompletableFuture<T>> results =
        IntStream.range(0, parts)
            .mapToObj(number -> new Part(exchange, whole, number, parts))
            .map(part -> CompletableFuture.supplyAsync(() -> part.inStep(work), threads))
            .toList();
    try {
      // The others wait for a part that has failed, so its fault is the first, and is reported.
      CompletableFuture.anyOf(results.toArray(CompletableFuture<?>[]::new)).join();
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      threads.shutdownNow();
    }
  }

  /** As {@link #map}, for work that makes its own assertions. */
  public void run(Consumer<Part> work) {
    map(
        part -> {
          work.accept(part);
          return part;
        });
  }
}
