package org.headroom.proxy.internal.quota;

/**
 * Finds a limiter that only delays, as nginx does with {@code burst} and without {@code nodelay}.
 * When answers come later and later, it holds the requests until a queue would have drained. If the
 * next answer is prompt again there was one, and else the server has just become slower.
 */
final class DelayDetector {
  private static final int LATE_ANSWERS = 8;
  private static final double LATE_SECONDS = 0.5;

  /** An answer is late by this many turns, and this many times the usual jitter. */
  private static final double TURNS = 2;

  private static final double JITTERS = 4;

  /** The rate is set a little below the limiter's, so that no queue is left standing. */
  private static final double MARGIN = 0.98;

  private double base = Double.POSITIVE_INFINITY;
  private double last;
  private double jitter;
  private int late;
  private double lateSince;
  private double firstLateness;
  private double costBefore;
  private double rate;
  private double drainedAt = Double.POSITIVE_INFINITY;

  void answered(Departure request, double now, Brake brake) {
    double latency = now - request.time();
    if (request.time() >= drainedAt) {
      if (latency - base < (last - base) / 2) {
        brake.measured(MARGIN * rate, now - lateSince, now);
      } else {
        base = latency;
      }
      drainedAt = Double.POSITIVE_INFINITY;
      late = 0;
    }
    jitter += Double.isFinite(base) ? (Math.abs(latency - last) - jitter) / 16 : 0;
    last = latency;
    base = Math.min(base, latency);
    double lateness = latency - base;
    if (lateness <= Math.max(TURNS * request.cost() / request.pace(), JITTERS * jitter)) {
      late = 0;
    } else if (late++ == 0) {
      lateSince = now;
      firstLateness = lateness;
      costBefore = request.before();
    } else if (late >= LATE_ANSWERS
        && now - lateSince >= LATE_SECONDS
        && lateness > firstLateness) {
      rate = (request.before() - costBefore) / (now - lateSince);
      if (Double.isInfinite(drainedAt) && rate > 0) {
        drainedAt = now + lateness * Math.max(1, request.pace() / rate);
        brake.hold(drainedAt, now);
      }
    }
  }
}
