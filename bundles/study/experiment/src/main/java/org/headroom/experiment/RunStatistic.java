package org.headroom.experiment;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  /** The same for a recorded number, over the rounds that have one; NaN if none has. */
  double ofRecorded(RunResult run, int scoreFrom, String name) {
    DoubleStream present =
        IntStream.range(scoreFrom, run.rounds().size())
            .mapToDouble(round -> run.recorded().get(name, round))
            .filter(Double::isFinite);
    return (this == FINAL ? present.reduce((earlier, later) -> later) : present.average())
        .orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return key;
  }
}
