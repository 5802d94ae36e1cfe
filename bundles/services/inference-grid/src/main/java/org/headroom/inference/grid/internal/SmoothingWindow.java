package org.headroom.inference.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Context;
import org.headroom.inference.grid.internal.ExpectedCounts.Count;

/**
 * The <em>open</em> rounds: those still re-evaluated when new evidence arrives, since later rounds
 * show which link caused a signal. This is expectation propagation between rounds and links'
 * chains.
 */
final class SmoothingWindow {
  static final int MOST_ROUNDS = 2000;

  /** A round stays this long however clear it seems, since the feedback's rates may be wrong. */
  private static final int LEAST_OPEN_ROUNDS = 8;

  /** A round is clear when the variance of its links' states is below this share of their sum. */
  private static final double CLEAR_CUT = 0.05;

  private final List<CapacityHmm> chains;
  private final FeedbackEstimator estimator;
  private final Context context;
  private final List<RoundMessages> open = new ArrayList<>();

  SmoothingWindow(List<CapacityHmm> chains, FeedbackEstimator estimator, Context context) {
    this.chains = chains;
    this.estimator = estimator;
    this.context = context;
  }

  int size() {
    return open.size();
  }

  void add(Observation observation) {
    RoundMessages round = new RoundMessages(observation);
    double detection = FeedbackRates.of(estimator.pooled()).detection();
    chains.forEach(chain -> chain.predict(round, detection));
    if (!estimator.observe(round).converged() && isFirstPart(observation.network())) {
      context.count("grid.unconverged", 1);
    }
    chains.forEach(chain -> chain.absorb(round));
    open.add(round);
  }

  /**
   * Re-evaluates each round that the others have moved by more than the tolerance.
   *
   * @return the most that any had moved
   */
  double revise(double tolerance) {
    if (open.size() < 2) {
      return 0;
    }
    chains.forEach(chain -> chain.smooth(open));
    double[] staleness = open.stream().mapToDouble(RoundMessages::staleness).toArray();
    open.get(0).observation().network().peers().max(staleness);
    for (int i = 0; i < staleness.length; i++) {
      if (staleness[i] >= tolerance) {
        estimator.revise(open.get(i));
      }
    }
    chains.forEach(chain -> chain.replay(open));
    return Arrays.stream(staleness).max().orElseThrow();
  }

  /** Closes the oldest rounds, until no more than {@code limit} are open. */
  void trim(int limit) {
    while (open.size() > limit) {
      RoundMessages oldest = open.remove(0);
      estimator.close(oldest);
      chains.forEach(chain -> chain.close(oldest));
    }
  }

  /** Closes the oldest rounds while they leave nothing to decide. */
  void trimClearCut() {
    while (open.size() > LEAST_OPEN_ROUNDS && isClearCut(open.get(0).counts())) {
      trim(open.size() - 1);
    }
  }

  private static boolean isClearCut(ExpectedCounts counts) {
    return counts.get(Count.AMBIGUITY) < CLEAR_CUT * (1 + counts.get(Count.CONGESTED));
  }

  /** True in one part only, so that an event of the whole network is counted once. */
  private static boolean isFirstPart(Network network) {
    return network.linkCount() > 0 && network.peers().position(0) == 0;
  }
}
