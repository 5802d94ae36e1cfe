package org.headroom.inference.feedback.internal;

import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;

/** Decides when to look back, and how far, so that the cost of a round stays bounded. */
public final class RevisionSchedule {
  /** Rounds between revisions, once the first few have shown how the feedback behaves. */
  private static final int INTERVAL = 4;

  private static final int FIRST_ROUNDS = 6;

  /** How far a link's probability of congestion must have moved for a round to be re-evaluated. */
  private static final double LIVE_TOLERANCE = 0.03;

  private static final double FINAL_TOLERANCE = 0.003;
  private static final int MOST_REVISIONS = 30;

  /** The work of one revision, in route entries; a link's chain costs as much as this many. */
  private static final double LINK_COST = 50;

  private static final double LIVE_BUDGET = 4e6;
  private static final double LOG_BUDGET = 2e7;

  private final SmoothingWindow window;
  private final int liveRounds;
  private long rounds;

  /** Goes on after {@code rounds} observations, with at most {@code liveRounds} of them open. */
  public RevisionSchedule(SmoothingWindow window, int liveRounds, long rounds) {
    this.window = window;
    this.liveRounds = liveRounds;
    this.rounds = rounds;
  }

  public void learn(List<Observation> fresh) {
    for (Observation observation : fresh) {
      window.add(observation);
      rounds++;
      window.trim(Math.min(liveRounds, affordable(observation.network(), LIVE_BUDGET)));
      if (rounds <= FIRST_ROUNDS) {
        window.revise(0);
      } else if (rounds % INTERVAL == 0) {
        window.revise(LIVE_TOLERANCE);
        window.trimClearCut();
      }
    }
  }

  public void converge(List<Observation> log) {
    int unrevised = 0;
    for (Observation observation : log) {
      window.add(observation);
      window.trim(
          Math.min(SmoothingWindow.MOST_ROUNDS, affordable(observation.network(), LOG_BUDGET)));
      // Ever more rarely, so that the cost is linear in the length of the log.
      if (INTERVAL * ++unrevised >= window.size()) {
        window.revise(LIVE_TOLERANCE);
        unrevised = 0;
      }
    }
    window.revise(0);
    int revisions = 0;
    while (revisions < MOST_REVISIONS && window.revise(FINAL_TOLERANCE) >= FINAL_TOLERANCE) {
      revisions++;
    }
  }

  private static int affordable(Network network, double budget) {
    double[] cost = {network.routes().entries() + LINK_COST * network.linkCount()};
    network.peers().sum(cost);
    return (int) (budget / cost[0]);
  }
}
