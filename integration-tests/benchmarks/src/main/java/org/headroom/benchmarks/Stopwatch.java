package org.headroom.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Wall-clock times, in seconds. */
final class Stopwatch {
  /** Keeps the compiler from dropping work whose result nobody reads. */
  static volatile @Nullable Object kept;

  private Stopwatch() {}

  static double once(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    kept = work.call();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median over about this long, and three runs at least, after as long a warm-up. */
  static double warm(double seconds, Callable<?> work) throws Exception {
    repeat(seconds, 1, work);
    return median(repeat(seconds, 3, work), time -> time);
  }

  static <T> double median(List<T> runs, ToDoubleFunction<T> value) {
    return runs.stream().mapToDouble(value).sorted().toArray()[runs.size() / 2];
  }

  private static List<Double> repeat(double seconds, int least, Callable<?> work) throws Exception {
    List<Double> times = new ArrayList<>();
    for (double total = 0;
        total < seconds || times.size() < least;
        total += times.get(times.size() - 1)) {
      times.add(once(work));
    }
    return times;
  }
}
