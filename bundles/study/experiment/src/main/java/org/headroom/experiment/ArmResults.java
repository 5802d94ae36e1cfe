package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;
import org.headroom.simulation.Metric;

/** The runs of one arm in one case. */
public record ArmResults(int caseIndex, Arm arm, RunConditions conditions, List<RunResult> runs) {
  /** One number for each run. */
  public double[] values(RunStatistic statistic, Metric metric) {
    return runs.stream()
        .mapToDouble(run -> statistic.of(run, conditions.scoreFrom(), metric))
        .toArray();
  }

  public SampleSummary summary(RunStatistic statistic, Metric metric) {
    return SampleSummary.of(values(statistic, metric));
  }

  public SampleSummary inRound(int round, Metric metric) {
    return SampleSummary.of(
        runs.stream().mapToDouble(run -> run.rounds().get(round).get(metric)).toArray());
  }

  /** This cell minus another, run by run: both met the same draws, whose luck cancels. */
  public SampleSummary minus(ArmResults other, RunStatistic statistic, Metric metric) {
    return SampleSummary.of(
        MathArrays.ebeSubtract(values(statistic, metric), other.values(statistic, metric)));
  }

  /** What the services counted, summed over the runs. */
  public Map<String, Long> counts() {
    Map<String, Long> sums = new TreeMap<>();
    runs.forEach(
        run -> run.counts().forEach((event, times) -> sums.merge(event, times, Long::sum)));
    return sums;
  }
}
