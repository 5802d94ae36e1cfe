package org.headroom.inference.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Context;
import org.headroom.inference.grid.internal.ExpectedCounts.Count;

/**
 * The rounds whose blame is still open. A signal that fits several links is settled by what later
 * rounds show, so this is expectation propagation between the rounds and the links' tracks.
 */
final class SmoothingWindow {
  static final int MOST_ROUNDS = 2000;

  /** A round stays this long however clear it seems, since the feedback's rates may be wrong. */
  private static final int PROBATION = 8;

  /** A round is clear when the variance of its links' states is below this share of their sum. */
  private static final double CLEAR_CUT = 0.05;

  private final List<CapacityHmm> tracks;
  private final FeedbackEstimator estimator;
  private final Context context;
  private final List<RoundMessages> open = new ArrayList<>();

  SmoothingWindow(List<CapacityHmm> tracks, FeedbackEstimator estimator, Context context) {
    this.tracks = tracks;
    this.estimator = estimator;
    this.context = context;
  }

  int size() {
    return open.size();
  }

  void add(Observation observation) {
    RoundMessages round = new RoundMessages(observation);
    double detection = FeedbackRates.of(estimator.pooled()).detection();
    tracks.forEach(track -> track.predict(round, detection));
    if (!estimator.hear(round).converged() && speaksForAll(observation.network())) {
      context.count("grid.unconverged", 1);
    }
    tracks.forEach(track -> track.absorb(round));
    open.add(round);
  }

  /**
   * Judges again each round that the others have moved by more than the tolerance.
   *
   * @return the most that any had moved
   */
  double revise(double tolerance) {
    if (open.size() < 2) {
      return 0;
    }
    tracks.forEach(track -> track.smooth(open));
    double[] staleness = open.stream().mapToDouble(RoundMessages::staleness).toArray();
    open.get(0).observation().network().peers().max(staleness);
    for (int i = 0; i < staleness.length; i++) {
      if (staleness[i] >= tolerance) {
        estimator.revise(open.get(i));
      }
    }
    tracks.forEach(track -> track.replay(open));
    return Arrays.stream(staleness).max().orElseThrow();
  }

  /** Closes the oldest rounds, until no more than {@code limit} are open. */
  void trim(int limit) {
    while (open.size() > limit) {
      RoundMessages oldest = open.remove(0);
      estimator.close(oldest);
      tracks.forEach(track -> track.close(oldest));
    }
  }

  /** Closes the oldest rounds while they leave nothing to decide. */
  void trimClearCut() {
    while (open.size() > PROBATION && isClearCut(open.get(0).tally())) {
      trim(open.size() - 1);
    }
  }

  private static boolean isClearCut(ExpectedCounts counts) {
    return counts.get(Count.AMBIGUITY) < CLEAR_CUT * (1 + counts.get(Count.CONGESTED));
  }

  /** True in one part only, so that an event of the whole network is counted once. */
  private static boolean speaksForAll(Network network) {
    return network.linkCount() > 0 && network.peers().position(0) == 0;
  }
}
