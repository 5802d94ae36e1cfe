package org.headroom.interpreter.internal;

import java.util.List;
import org.headroom.api.Facts;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * How reports relate to grants where nothing holds a flow back: how much they scatter, and whether
 * all fall a little short, as under a pacer that misses its rate. Each is a running estimate over
 * all flows.
 */
final class ReportAccuracy {
  private static final int EXCESS = 0;
  private static final int EXCEEDING = 1;
  private static final int INEFFICIENCY = 2;
  private static final int INEFFICIENCY_ROUNDS = 3;

  /** All that must be saved. */
  final double[] state = new double[4];

  /**
   * Learns from a round. A report may be about any of the recent grants, so each estimate takes the
   * grant that flatters the report most.
   *
   * @param grants of this round and of those before it
   * @param before what each flow reported in the round before
   */
  void learn(Observation round, List<Values> grants, Values before) {
    Peers peers = round.network().peers();
    double[] sums = new double[4];
    double[] best = {0};
    for (int flow = 0; flow < round.rates().size(); flow++) {
      double highest = 0;
      for (Values granted : grants) {
        highest = Math.max(highest, granted.get(flow));
      }
      double rate = round.rates().get(flow);
      sums[2] += round.signal(flow) == Signal.CONGESTED ? 1 : 0;
      sums[3] += round.signal(flow) == Signal.CLEAR ? 1 : 0;
      double above = rate / highest / efficiency() - 1;
      // A queue that drains takes a report above its grant too.
      boolean telling =
          round.signal(flow) == Signal.CLEAR
              || (round.signal(flow) == Signal.CONGESTED && round.facts(flow).sent().isEmpty());
      if (telling && above < Tuning.MOST_PACING_ERROR && peers.counts(flow)) {
        // Only noise takes a report above its grant, so that side alone measures it.
        sums[0] += Math.max(0, above);
        sums[1] += above > -Tuning.PRECISION ? 1 : 0;
        // A rate that follows its grant is held back neither by a link nor by its demand.
        double change = grants.get(0).get(flow) / grants.get(1).get(flow) - 1;
        boolean follows = Math.abs(rate / before.get(flow) - 1 - change) < Math.abs(change) / 2;
        if (follows && round.signal(flow) == Signal.CLEAR) {
          best[0] = Math.max(best[0], rate / grants.get(0).get(flow));
        } else if (above > 0) {
          best[0] = Math.max(best[0], rate / highest);
        }
      }
    }
    peers.sum(sums);
    peers.max(best);
    state[EXCESS] = Tuning.MEMORY * state[EXCESS] + sums[0];
    state[EXCEEDING] = Tuning.MEMORY * state[EXCEEDING] + sums[1];
    learnEfficiency(best[0], sums[2], sums[3]);
  }

  /** Takes the best share of a flow that nothing seemed to hold back, and the counts of signals. */
  private void learnEfficiency(double best, double congested, double clear) {
    // Unless most flows are silent, one that is has probably missed the signal.
    if (best > 1 - Tuning.MOST_PACING_ERROR && (clear > congested || best > efficiency())) {
      state[INEFFICIENCY_ROUNDS] = Math.min(Tuning.STREAK, state[INEFFICIENCY_ROUNDS] + 1);
      state[INEFFICIENCY] +=
          (1 - Math.min(1, best + noise()) - state[INEFFICIENCY]) / state[INEFFICIENCY_ROUNDS];
    } else if (congested == 0) {
      // If it is not seen again it may be a link's doing, and no signal would show that overload.
      state[INEFFICIENCY] *= Tuning.MEMORY * Tuning.MEMORY;
    }
  }

  /**
   * Whether a queue set a flow's pace, as it does through TCP's window. Its share then depends on
   * its round trip and on every queue that it meets, and passes 1 while one drains.
   */
  boolean followsQueue(Observation round, int flow) {
    Facts said = round.facts(flow);
    if (round.signal(flow) != Signal.CONGESTED
        || said.certain()
        || !said.backlogged().orElse(false)) {
      return false;
    }
    double grant = round.granted().get(flow);
    double sent = said.sent().orElse(grant);
    // Noise would not take both rates to the same place.
    double noise = sent == round.rates().get(flow) ? Tuning.PRECISION : tolerance();
    return Math.abs(sent - grant) > noise * grant;
  }

  /** The standard deviation of a report, as a share of it. It starts from one imagined report. */
  double noise() {
    return Math.sqrt(Math.PI / 2)
        * (state[EXCESS] + Tuning.AGREES * Tuning.PRECISION)
        / (state[EXCEEDING] + 1);
  }

  /** What the noise may yet prove to be. Overloaded links hide it, and then it seems small. */
  double mostNoise() {
    return noise() * (1 + Math.pow(Tuning.ENOUGH_REPORTS / (state[EXCEEDING] + 1), 2));
  }

  /** The share by which two reports of the same rate may differ. */
  double tolerance() {
    return Tuning.AGREES * noise() + Tuning.PRECISION;
  }

  /** The share of its grant that a flow gets when nothing holds it back. */
  double efficiency() {
    return 1 - state[INEFFICIENCY];
  }
}
