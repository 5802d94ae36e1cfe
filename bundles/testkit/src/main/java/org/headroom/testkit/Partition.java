package org.headroom.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
    List<CompletableFuture<T>> results = new ArrayList<>();
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    for (int number = 0; number < parts; number++) {
      int own = number;
      Part part = new Part(exchange, whole, own, parts);
      results.add(
          CompletableFuture.supplyAsync(
              () -> inStep(exchange, own, () -> work.apply(part), failures),
              task -> new Thread(task, "part-" + own).start()));
    }
    CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null)
        .join();
    // One part's fault throws the others out of step, so it is the one to report.
    Throwable first =
        failures.stream()
            .min(Comparator.comparing(failure -> failure instanceof Exchange.OutOfStep))
            .orElse(null);
    if (first instanceof RuntimeException failure) {
      throw failure;
    }
    if (first instanceof Error failure) {
      throw failure;
    }
    return results.stream().map(CompletableFuture::join).toList();
  }

  /** As {@link #map}, for work that makes its own assertions. */
  public void run(Consumer<Part> work) {
    map(
        part -> {
          work.accept(part);
          return part;
        });
  }

  private static <T> T inStep(
      Exchange exchange, int part, Supplier<T> work, List<Throwable> failures) {
    try {
      T result = work.get();
      exchange.meet(part, "return", new double[0]);
      return result;
    } catch (RuntimeException | Error e) {
      failures.add(e);
      if (!(e instanceof Exchange.OutOfStep)) {
        exchange.meet(part, "throw", new double[0]);
      }
      throw e;
    }
  }
}
