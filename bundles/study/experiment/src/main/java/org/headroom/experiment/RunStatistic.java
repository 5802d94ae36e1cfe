package org.headroom.experiment;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.simulation.Measure;
import org.headroom.simulation.Metric;

/** The two ways to make one number of a run. */
public enum RunStatistic {
  /** The last round. */
  FINAL,
  /** The mean from {@link RunConditions#scoreFrom} on, which includes the cost of learning. */
  OVER_RUN;

  /** A cost adds up over a run, and what was learnt counts at its end. */
  public static RunStatistic usual(Metric metric) {
    return switch (metric) {
      case E_LINKS, E_TIGHT, E_USERS, E_PLAN, COVERAGE, REGRET -> FINAL;
      default -> OVER_RUN;
    };
  }

  /** Over the rounds that have a number; NaN if none has. */
  double of(RunResult run, int scoreFrom, Measure measure) {
    DoubleStream present =
        IntStream.range(scoreFrom, run.roundCount())
            .mapToDouble(round -> run.get(measure, round))
            .filter(value -> !Double.isNaN(value));
    return (this == FINAL ? present.reduce((earlier, later) -> later) : present.average())
        .orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return this == FINAL ? "final" : "overRun";
  }
}
