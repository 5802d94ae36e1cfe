package org.headroom.proxy.internal.quota;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Fits a sliding window to the requests that passed. Once full, such a window lets through only
 * what left one window ago, so the rate at which it reopens says nothing of its quota. But it
 * always reopens the same time after the request that is its limit's number back.
 */
final class SlidingWindow {
  private static final int MOST_REQUESTS = 4096;
  private static final int MOST_REOPENINGS = 6;
  private static final double LEAST_SECONDS = 0.5;
  private static final double SHARPNESS = 4;

  /** By how much a request's way to the API may vary. */
  private static final double JITTER_SECONDS = 0.01;

  /** The quota reopened between a refusal and the request with this index. */
  private record Reopening(double refusedAt, int index) {}

  private final Deque<Departure> passed = new ArrayDeque<>();
  private final Deque<Reopening> reopenings = new ArrayDeque<>();
  private int forgotten;

  void sent(Departure request) {
    passed.add(request);
    if (passed.size() > MOST_REQUESTS) {
      passed.remove();
      forgotten++;
    }
  }

  void didNotPass(Departure request) {
    passed.removeLastOccurrence(request);
  }

  /** Returns the highest rate of a window that explains the recent refusals, or 0 if none does. */
  double reopened(double refusedAt, Departure first) {
    double[] times = passed.stream().mapToDouble(Departure::time).toArray();
    int index = (int) passed.stream().filter(request -> request.time() < first.time()).count();
    if (index == times.length) {
      return 0;
    }
    reopenings.add(new Reopening(refusedAt, forgotten + index));
    reopenings.removeIf(old -> old.index() < forgotten + index / 2 && forgotten > 0);
    if (reopenings.size() > MOST_REOPENINGS) {
      reopenings.remove();
    }
    // Where it was not seen when the quota reopened, a short window would explain any pace.
    double unseen = Double.POSITIVE_INFINITY;
    for (Reopening reopening : reopenings) {
      unseen = Math.min(unseen, timeOf(reopening, 0, times) - reopening.refusedAt());
    }
    double best = 0;
    int most = reopenings.size() < 2 ? 0 : reopenings.element().index() - forgotten;
    for (int limit = 1; limit <= most; limit++) {
      double shortest = Math.max(LEAST_SECONDS, SHARPNESS * unseen);
      double longest = Double.POSITIVE_INFINITY;
      for (Reopening reopening : reopenings) {
        double start = timeOf(reopening, limit, times);
        shortest = Math.max(shortest, reopening.refusedAt() - start - JITTER_SECONDS);
        longest = Math.min(longest, timeOf(reopening, 0, times) - start + JITTER_SECONDS);
      }
      // No requests that passed may have overfilled it.
      for (int i = limit; i < times.length && shortest <= longest && limit > best * longest; i++) {
        longest = Math.min(longest, times[i] - times[i - limit] + JITTER_SECONDS);
      }
      // A bucket fits a short window too, but only to within the time that went unseen.
      best = shortest <= longest ? Math.max(best, limit / (longest + unseen)) : best;
    }
    return best * passed.stream().mapToDouble(Departure::cost).average().orElse(0);
  }

  private double timeOf(Reopening reopening, int back, double[] times) {
    return times[Math.max(0, Math.min(times.length - 1, reopening.index() - forgotten) - back)];
  }
}
