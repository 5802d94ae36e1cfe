package org.headroom.inference.adaptive.internal;

import java.util.List;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * How reports relate to grants where nothing holds a flow back: how much they scatter, and whether
 * all fall a little short, as under a pacer that misses its rate. Each is a running estimate over
 * all flows.
 */
final class ReportAccuracy {
  private static final double MEMORY = 0.95;

  /** A report that is further above its grant than this is wrong, not noisy. */
  private static final double MOST_EXCESS = 0.4;

  private static final double ROUNDING = 1e-4;

  /** A flow that gets less of its grant than this is held back by something. */
  private static final double LEAST_EFFICIENCY = 0.88;

  private double excess;
  private double exceeding;
  private double inefficiency;

  /**
   * Learns from a round. A report may be about any of the recent grants, so each estimate takes the
   * grant that flatters the report most.
   */
  void learn(Observation round, List<Values> grants) {
    Peers peers = round.network().peers();
    double[] sums = new double[2];
    double[] best = {0};
    for (int flow = 0; flow < round.rates().size(); flow++) {
      double highest = 0;
      double lowest = Double.POSITIVE_INFINITY;
      for (int lag = 0; lag < grants.size(); lag++) {
        highest = Math.max(highest, grants.get(lag).get(flow));
        lowest = Math.min(lowest, grants.get(lag).get(flow));
      }
      double rate = round.rates().get(flow);
      double above = rate / highest / efficiency() - 1;
      if (round.signal(flow) != Signal.UNKNOWN && above < MOST_EXCESS && peers.counts(flow)) {
        // Only noise takes a report above its grant, so that side alone measures it.
        sums[0] += Math.max(0, above);
        sums[1] += above > -ROUNDING ? 1 : 0;
        if (round.signal(flow) == Signal.CLEAR && lowest > 0) {
          best[0] = Math.max(best[0], rate / lowest);
        }
      }
    }
    peers.sum(sums);
    peers.max(best);
    excess = MEMORY * excess + sums[0];
    exceeding = MEMORY * exceeding + sums[1];
    if (best[0] > LEAST_EFFICIENCY) {
      inefficiency += (1 - Math.min(1, best[0]) - inefficiency) / 5;
    }
  }

  /** The standard deviation of a report, as a share of it; half a percent until one is seen. */
  double noise() {
    return Math.sqrt(Math.PI / 2) * (excess + 0.004) / (exceeding + 1);
  }

  /** The share of its grant that the best flow gets. */
  double efficiency() {
    return 1 - inefficiency;
  }

  void write(StateOutput out) {
    out.doubles(excess, exceeding, inefficiency);
  }

  void read(StateInput in) {
    double[] saved = in.doubles();
    excess = saved[0];
    exceeding = saved[1];
    inefficiency = saved[2];
  }
}
