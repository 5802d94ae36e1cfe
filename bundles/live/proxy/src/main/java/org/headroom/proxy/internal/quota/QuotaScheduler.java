package org.headroom.proxy.internal.quota;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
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

  private static final double STALL_SECONDS = 0.05;

  private static final Comparator<Lane> FIRST_DUE =
      Comparator.<Lane>comparingDouble(lane -> lane.flow.startTag())
          .thenComparingDouble(Lane::sentAt);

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
  private final Set<QuotaFlow> flows = new LinkedHashSet<>();

  /** The busy flows' lanes, and the quotas that they cross. */
  private List<Lane> lanes = List.of();

  private final Set<Quota> crossed = new LinkedHashSet<>();
  private double wakeAt = Double.POSITIVE_INFINITY;
  private double stalledAt = Double.NEGATIVE_INFINITY;

  public QuotaScheduler(LoopClock clock, ResponseReader reader, Path data, Queueing queueing) {
    this.clock = clock;
    this.reader = reader;
    pauses = new PauseLog(data, clock);
    this.queueing = queueing;
  }

  Quota quota(URI target, List<String> route) {
    Quota wanted = new Quota(target.getRawAuthority(), new TreeSet<>(route), clock);
    for (Quota known : quotas) {
      if (known.encloses(wanted) && wanted.encloses(known)) {
        return known;
      }
    }
    pauses.restore(wanted);
    quotas.add(wanted);
    quotas.sort(Comparator.comparingInt(quota -> quota.links.size()));
    return wanted;
  }

  /** The outermost comes first, and the quota itself last. */
  List<Quota> enclosing(Quota inner) {
    return quotas.stream().filter(quota -> quota.encloses(inner)).toList();
  }

  /** Whether a timer has come late since then, so that it is this machine that is slow. */
  boolean hasStalledSince(double time) {
    return stalledAt > time;
  }

  void addBusy(Lane lane) {
    if (!lanes.contains(lane)) {
      flows.add(lane.flow);
      regroup();
    }
  }

  /** Called when it has become known that an endpoint has other limits. */
  void resort() {
    flows.forEach(QuotaFlow::resort);
    regroup();
  }

  /** Called when flows or their routes may have changed. */
  void regroup() {
    double now = clock.seconds();
    flows.removeIf(flow -> flow.lanes(now).stream().noneMatch(lane -> lane.isBusy(now)));
    lanes = flows.stream().flatMap(flow -> flow.lanes(now).stream()).toList();
    crossed.forEach(quota -> quota.busy.clear());
    crossed.clear();
    for (Lane lane : lanes) {
      for (Quota quota : lane.limits.after(lane.flow.findQuotas())) {
        quota.busy.add(lane);
        crossed.add(quota);
      }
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
    stalledAt = clock.seconds() - time > STALL_SECONDS ? clock.seconds() : stalledAt;
    while (true) {
      crossed.forEach(Quota::updatePace);
      double now = clock.seconds();
      flows.forEach(flow -> flow.prepare(now));
      double sleep = Double.POSITIVE_INFINITY;
      List<Lane> ready = new ArrayList<>();
      for (Lane lane : lanes) {
        double wait = lane.secondsToSend(now);
        sleep = Math.min(sleep, wait);
        if (wait == 0) {
          ready.add(lane);
        }
      }
      if (ready.isEmpty()) {
        wake(Math.max(LEAST_SLEEP, sleep));
        return;
      }
      send(ready, now);
    }
  }

  /**
   * The flows' shares choose the limits to spend, and the shares of those limits choose the lane.
   */
  private void send(List<Lane> ready, double now) {
    Lane.Limits limits = Collections.min(ready, FIRST_DUE).limits;
    ready.removeIf(lane -> !lane.limits.equals(limits));
    double virtualTime = 0;
    for (Lane lane : lanes) {
      virtualTime = Math.max(virtualTime, lane.limits.equals(limits) ? lane.share.lastTag() : 0);
    }
    double time = virtualTime;
    ToDoubleFunction<Lane> tag = lane -> lane.share.nextTag(time, lane.flow.grant());
    Lane next = Collections.min(ready, Comparator.comparingDouble(tag));
    next.share.sent(tag.applyAsDouble(next), next.flow.cost());
    next.sendNext(now);
  }
}
