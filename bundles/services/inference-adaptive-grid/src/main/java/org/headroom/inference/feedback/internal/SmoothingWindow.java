package org.headroom.inference.feedback.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * The <em>open</em> rounds: those still re-evaluated when new evidence arrives, since later rounds
 * show which link caused a signal. This is expectation propagation between rounds and links'
 * chains.
 */
public final class SmoothingWindow {
  public static final int MOST_ROUNDS = 2000;

  /** A round stays this long however clear it seems, since the feedback's rates may be wrong. */
  private static final int LEAST_OPEN_ROUNDS = 8;

  /** A round is clear when the variance of its links' states is below this share of their sum. */
  private static final double CLEAR_CUT = 0.05;

  private final CapacityModel links;
  private final FeedbackEstimator estimator;
  private final Runnable onUnconverged;
  private final List<RoundMessages> open = new ArrayList<>();

  public SmoothingWindow(CapacityModel links, FeedbackEstimator estimator, Runnable onUnconverged) {
    this.links = links;
    this.estimator = estimator;
    this.onUnconverged = onUnconverged;
  }

  /** The open rounds, oldest first. */
  public List<RoundMessages> rounds() {
    return Collections.unmodifiableList(open);
  }

  /** Writes the messages and what was learnt about the feedback, but not the observations. */
  public void write(StateOutput out) {
    estimator.write(out);
    open.forEach(round -> round.write(out));
  }

  /** Opens these rounds again as they were written; the flows are those of the last round. */
  public void read(StateInput in, List<Observation> observations, List<String> flowIds) {
    estimator.read(in, flowIds);
    for (Observation observation : observations) {
      open.add(RoundMessages.read(in, observation));
    }
  }

  public int size() {
    return open.size();
  }

  void add(Observation observation) {
    RoundMessages round = new RoundMessages(links.read(observation, open));
    double detection = FeedbackRates.of(estimator.pooled()).detection();
    links.predict(round, detection);
    if (!estimator.observe(round).converged() && isFirstPart(observation.network())) {
      onUnconverged.run();
    }
    open.add(round);
    links.absorb(open);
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
    links.smooth(open);
    double[] staleness = open.stream().mapToDouble(RoundMessages::staleness).toArray();
    open.get(0).observation().network().peers().max(staleness);
    for (int i = 0; i < staleness.length; i++) {
      if (staleness[i] >= tolerance) {
        estimator.revise(open.get(i));
      }
    }
    links.replay(open);
    return Arrays.stream(staleness).max().orElseThrow();
  }

  /** Closes the oldest rounds, until no more than {@code limit} are open. */
  public void trim(int limit) {
    while (open.size() > limit) {
      RoundMessages oldest = open.remove(0);
      estimator.close(oldest);
      links.close(oldest);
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
