package org.headroom.experiment;

import java.util.List;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;

/** The two ways to make one number of a run. */
public enum RunStatistic {
  /** The last round. */
  FINAL("final"),
  /**
   * The mean of all rounds from {@link RunConditions#scoreFrom}, which includes the cost of
   * learning.
   */
  OVER_RUN("overRun");

  private final String key;

  RunStatistic(String key) {
    this.key = key;
  }

  /** A cost adds up over a run, and what was learnt counts at its end. */
  public static RunStatistic usual(Metric metric) {
    return switch (metric) {
      case UTILITY_GAP, HONEST_GAP, EXPOSED, OVERLOADED, OVERLOAD -> OVER_RUN;
      case E_LINKS, E_TIGHT, E_USERS, E_PLAN, COVERAGE -> FINAL;
    };
  }

  double of(RunResult run, int scoreFrom, Metric metric) {
    List<RoundScores> rounds = run.rounds().subList(scoreFrom, run.rounds().size());
    return this == FINAL
        ? rounds.get(rounds.size() - 1).get(metric)
        : rounds.stream().mapToDouble(scores -> scores.get(metric)).sum() / rounds.size();
  }

  @Override
  public String toString() {
    return key;
  }
}
