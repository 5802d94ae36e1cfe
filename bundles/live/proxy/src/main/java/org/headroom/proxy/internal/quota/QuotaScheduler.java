package org.headroom.proxy.internal.quota;

import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.headroom.api.Estimate;
import org.headroom.api.quota.ResponseReader;

/** Decides which of all flows' waiting requests goes next, and when. */
public final class QuotaScheduler {
  /** The first guess at a quota. It is low, since an API may ban a client that floods it. */
  public static final Estimate PRIOR = new Estimate(5, 5);

  /** A shorter round would hold too few requests to count. */
  public static final double ROUND_SECONDS = 2;

  /** At high rates, one wake-up serves several turns. */
  private static final double LEAST_SLEEP = 0.0005;

  /**
   * How the flows' requests wait.
   *
   * @param patienceSeconds a request that would wait longer is turned away
   */
  public record Queueing(int mostWaiting, double patienceSeconds) {}

  final LoopClock clock;
  final ResponseReader reader;
  final PauseLog pauses;
  final Queueing queueing;
  private final List<Quota> quotas = new ArrayList<>();
  private final List<QuotaFlow> busy = new ArrayList<>();
  private double wakeAt = Double.POSITIVE_INFINITY;

  public QuotaScheduler(
      LoopClock clock, ResponseReader reader, PauseLog pauses, Queueing queueing) {
    this.clock = clock;
    this.reader = reader;
    this.pauses = pauses;
    this.queueing = queueing;
  }

  Quota quota(URI target, List<String> route) {
    Quota wanted = new Quota(target.getRawAuthority(), new TreeSet<>(route), clock);
    for (Quota known : quotas) {
      if (known.encloses(wanted) && wanted.encloses(known)) {
        return known;
      }
    }
    wanted.brake().hold(clock.seconds() + pauses.secondsLeft(wanted.name, clock.instant()));
    quotas.add(wanted);
    quotas.sort(Comparator.comparingInt(quota -> quota.links.size()));
    return wanted;
  }

  /** The outermost comes first, and the quota itself last. */
  List<Quota> enclosing(Quota inner) {
    return quotas.stream().filter(quota -> quota.encloses(inner)).toList();
  }

  void addBusy(QuotaFlow flow) {
    if (!busy.contains(flow)) {
      busy.add(flow);
      regroup();
    }
  }

  /** Called when flows or their routes may have changed. */
  void regroup() {
    busy.removeIf(flow -> !flow.isBusy(clock.seconds()));
    quotas.forEach(quota -> quota.busy.clear());
    for (QuotaFlow flow : busy) {
      flow.findQuotas().forEach(quota -> quota.busy.add(flow));
    }
  }

  /** Looks at the queues again, but not from within the caller. */
  void wake(double seconds) {
    double time = clock.seconds() + seconds;
    if (time < wakeAt) {
      wakeAt = time;
      clock.after(seconds, () -> serve(time));
    }
  }

  private void serve(double time) {
    if (time != wakeAt) {
      return; // An earlier timer has taken this one's place.
    }
    wakeAt = Double.POSITIVE_INFINITY;
    while (true) {
      quotas.forEach(Quota::updatePace);
      double now = clock.seconds();
      double sleep = Double.POSITIVE_INFINITY;
      QuotaFlow next = null;
      for (QuotaFlow flow : List.copyOf(busy)) {
        double wait = flow.secondsToSend(now);
        sleep = Math.min(sleep, wait);
        if (wait == 0 && (next == null || flow.startTag() < next.startTag())) {
          next = flow;
        }
      }
      if (next == null) {
        wake(Math.max(LEAST_SLEEP, sleep));
        return;
      }
      next.sendNext(now);
    }
  }
}
