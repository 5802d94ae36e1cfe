package org.headroom.interpreter.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * How many rounds late each flow's reports come, where they do not say. A flow that meets no
 * congestion reports the grant of the round that it measured, so each lag is scored by how well
 * that grant has fitted:
 *
 * <pre>
 * misfit = memory · misfit + min(1, ((rate / grant − 1) / tolerance)²)
 * </pre>
 *
 * <p>A flow whose own reports leave it open takes the lag of the majority. The network's rounds are
 * read as late as it takes for nearly all flows to have reported.
 */
final class ReportLags {
  /** A flow has a lag of its own once that fits better by about one clear misfit. */
  private static final double MARGIN = 0.75;

  /** The share of the flows that is not worth waiting for. */
  private static final double STRAGGLERS = 0.1;

  /** All that must be saved: the lag of the majority. */
  final double[] state = new double[1];

  /** Learns from a round and the grants of each lag, and returns how many rounds to wait. */
  int learn(Observation round, List<Values> grants, ReportAccuracy accuracy, FlowMemory memory) {
    double[][] misfits = memory.misfits;
    Peers peers = round.network().peers();
    double efficiency = accuracy.efficiency();
    double tolerance = accuracy.tolerance() + Tuning.AGREES * Tuning.PRECISION;
    double[] votes = new double[Tuning.LAGS];
    for (int flow = 0; flow < round.rates().size(); flow++) {
      double rate = round.rates().get(flow) / efficiency;
      int said = round.facts(flow).lag().orElse(-1);
      boolean telling = round.signal(flow) == Signal.CLEAR && rate > 0;
      for (int lag = 0; lag < Tuning.LAGS; lag++) {
        double z =
            said >= 0
                ? lag - said
                : telling ? (rate / grants.get(lag).get(flow) - 1) / tolerance : 0;
        misfits[lag][flow] = Tuning.MEMORY * misfits[lag][flow] + Math.min(1, z * z);
      }
      int own = usual(memory, flow);
      votes[own] += peers.counts(flow) && (own != majority() || standsOut(misfits, flow)) ? 1 : 0;
    }
    peers.sum(votes);
    state[0] =
        IntStream.range(0, Tuning.LAGS).reduce(majority(), (a, b) -> votes[b] > votes[a] ? b : a);
    double[] later = new double[Tuning.LAGS];
    for (int flow = 0; flow < round.rates().size(); flow++) {
      for (int lag = usual(memory, flow); lag >= 0 && peers.counts(flow); lag--) {
        later[lag]++;
      }
    }
    peers.sum(later);
    return IntStream.range(1, Tuning.LAGS)
        .filter(lag -> later[lag] > STRAGGLERS * later[0])
        .max()
        .orElse(0);
  }

  /** The lag that a flow's reports usually have. */
  int usual(FlowMemory memory, int flow) {
    int best = majority();
    for (int lag = 0; lag < Tuning.LAGS; lag++) {
      double margin = best == majority() ? MARGIN : 0;
      best = memory.misfits[lag][flow] + margin < memory.misfits[best][flow] ? lag : best;
    }
    return best;
  }

  private int majority() {
    return (int) state[0];
  }

  /** Whether the majority's lag fits a flow clearly better than all others. */
  private boolean standsOut(double[][] misfits, int flow) {
    boolean clear = true;
    for (int lag = 0; lag < Tuning.LAGS; lag++) {
      clear &= lag == majority() || misfits[lag][flow] > misfits[majority()][flow] + MARGIN;
    }
    return clear;
  }
}
