package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * How reports relate to grants where nothing holds a flow back: how late they come, how much they
 * scatter, and whether all fall a little short, as under a pacer that misses its rate. Each is a
 * running estimate over all flows and about twenty rounds.
 */
final class ReportAccuracy {
  /** A report may be about this round or one of the two before. */
  static final int LAGS = 3;

  private static final double MEMORY = 0.95;

  /** A longer lag must fit this much better than a shorter one. */
  private static final double BETTER = 0.8;

  /** A flow that misses its grant by more than about 10% counts no more against a lag. */
  private static final double MOST_MISFIT = 0.05;

  /** A report that is further above its grant than this is wrong, not noisy. */
  private static final double MOST_EXCESS = 0.4;

  private static final double ROUNDING = 1e-4;

  /** A flow that gets less of its grant than this is held back by something. */
  private static final double LEAST_EFFICIENCY = 0.88;

  private static final int EXCESS = LAGS;
  private static final int EXCEEDING = LAGS + 1;
  private static final int INEFFICIENCY = LAGS + 2;

  /** The misfit of each lag, then the three sums above. */
  private final double[] sums = new double[LAGS + 3];

  double[] sums() {
    return sums;
  }

  /** Learns from a round, given the grants of this and the earlier rounds in its order of flows. */
  void learn(Observation round, List<Values> grants) {
    Peers peers = round.network().peers();
    int[] reporting =
        IntStream.range(0, round.rates().size())
            .filter(
                flow ->
                    round.signal(flow) != Signal.UNKNOWN
                        && round.rates().get(flow) > 0
                        && peers.counts(flow))
            .toArray();
    double[] misfits = new double[LAGS];
    for (int lag = 0; lag < LAGS; lag++) {
      for (int flow : reporting) {
        double rate = round.rates().get(flow);
        double grant = grants.get(lag).get(flow);
        misfits[lag] += Math.min(MOST_MISFIT, Math.abs(rate - grant) / (rate + grant));
      }
    }
    accumulate(0, misfits, peers);
    Values granted = grants.get(lag());
    double efficiency = efficiency();
    double[] excesses = new double[2];
    double[] best = {0};
    for (int flow : reporting) {
      double ratio = round.rates().get(flow) / granted.get(flow);
      double excess = ratio / efficiency - 1;
      // Only noise takes a report above its grant, so that side alone measures it.
      if (excess > -ROUNDING && excess < MOST_EXCESS) {
        excesses[0] += Math.max(0, excess);
        excesses[1]++;
      }
      if (round.signal(flow) == Signal.CLEAR && excess < MOST_EXCESS) {
        best[0] = Math.max(best[0], ratio);
      }
    }
    accumulate(EXCESS, excesses, peers);
    peers.max(best);
    if (best[0] > LEAST_EFFICIENCY) {
      sums[INEFFICIENCY] += (1 - Math.min(1, best[0]) - sums[INEFFICIENCY]) / 5;
    }
  }

  int lag() {
    int best = 0;
    for (int lag = 1; lag < LAGS; lag++) {
      best = sums[lag] < BETTER * sums[best] ? lag : best;
    }
    return best;
  }

  /** The standard deviation of a report, as a share of it; half a percent until one is seen. */
  double noise() {
    return Math.sqrt(Math.PI / 2) * (sums[EXCESS] + 0.004) / (sums[EXCEEDING] + 1);
  }

  /** The share of its grant that the best flow gets. */
  double efficiency() {
    return 1 - sums[INEFFICIENCY];
  }

  /** The least share of its grant that a flow reports when it got all of it. */
  double wholeGrant() {
    return efficiency() * (1 - 3 * noise() - 10 * ROUNDING);
  }

  private void accumulate(int at, double[] fresh, Peers peers) {
    peers.sum(fresh);
    for (int i = 0; i < fresh.length; i++) {
      sums[at + i] = MEMORY * sums[at + i] + fresh[i];
    }
  }
}
