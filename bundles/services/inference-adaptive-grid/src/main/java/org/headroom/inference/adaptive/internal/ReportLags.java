package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * How many rounds late each flow's reports come. A flow that meets no congestion reports the grant
 * of the round that it measured, so each lag is scored by how well that grant has fitted:
 *
 * <pre>
 * misfit = 0.95 · misfit + min(4, z² / 2),   z = (rate / grant − 1) / noise
 * </pre>
 *
 * <p>A flow whose own reports leave it open takes the lag of the majority.
 */
final class ReportLags {
  /** A report may be about this round or one of the two before. */
  static final int LAGS = 3;

  private static final double MEMORY = 0.95;
  private static final double MOST_MISFIT = 4;

  /** By how much a flow's own lag must fit better than the majority's. */
  private static final double MARGIN = 3;

  private static final double LEAST_NOISE = 0.002;

  private float[] misfits = {};
  private int majority;

  int majority() {
    return majority;
  }

  int of(int flow) {
    int best = majority;
    for (int lag = 0; lag < LAGS; lag++) {
      double margin = best == majority ? MARGIN : 0;
      best = misfits[LAGS * flow + lag] + margin < misfits[LAGS * flow + best] ? lag : best;
    }
    return best;
  }

  /** Learns from the first of the latest rounds, given the grants of each in its order of flows. */
  void learn(List<Observation> latest, List<Values> grants, ReportAccuracy accuracy) {
    Observation round = latest.get(0);
    IntUnaryOperator before =
        misfits.length == 0 ? flow -> -1 : round.network().flowNumbersIn(latest.get(1).network());
    double efficiency = accuracy.efficiency();
    double noise = Math.max(LEAST_NOISE, accuracy.noise());
    float[] next = new float[LAGS * round.rates().size()];
    for (int flow = 0; flow < round.rates().size(); flow++) {
      int old = before.applyAsInt(flow);
      boolean telling = round.signal(flow) == Signal.CLEAR && round.rates().get(flow) > 0;
      for (int lag = 0; lag < LAGS; lag++) {
        double z =
            telling
                ? (round.rates().get(flow) / efficiency / grants.get(lag).get(flow) - 1) / noise
                : 0;
        next[LAGS * flow + lag] =
            (float)
                ((old < 0 ? 0 : MEMORY * misfits[LAGS * old + lag])
                    + Math.min(MOST_MISFIT, z * z / 2));
      }
    }
    misfits = next;
    majority = vote(round.network());
  }

  void write(StateOutput out) {
    out.whole(majority);
    out.floats(misfits);
  }

  void read(StateInput in) {
    majority = (int) in.whole();
    misfits = in.floats();
  }

  /** Only flows that clearly prefer one lag to the present one, or that to all others, count. */
  private int vote(Network network) {
    double[] votes = new double[LAGS];
    for (int flow = 0; flow < network.flowCount(); flow++) {
      int own = of(flow);
      boolean clear = true;
      for (int lag = 0; lag < LAGS && own == majority; lag++) {
        clear &= lag == own || misfits[LAGS * flow + lag] > misfits[LAGS * flow + own] + MARGIN;
      }
      votes[own] += clear && network.peers().counts(flow) ? 1 : 0;
    }
    network.peers().sum(votes);
    return IntStream.range(0, LAGS).reduce(majority, (a, b) -> votes[b] > votes[a] ? b : a);
  }
}
