package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.simulation.Metric;

/** The runs of one arm in one case. */
public record ArmResults(int caseIndex, Arm arm, RunConditions conditions, List<RunResult> runs) {
  public SampleSummary spread(RunStatistic statistic, Metric metric) {
    return SampleSummary.of(runs.stream().mapToDouble(run -> statistic.of(run, metric)).toArray());
  }

  public SampleSummary inRound(int round, Metric metric) {
    return SampleSummary.of(
        runs.stream().mapToDouble(run -> run.rounds().get(round).get(metric)).toArray());
  }

  /** This cell less another, run by run: both met the same draws, whose luck cancels. */
  public SampleSummary less(ArmResults other, RunStatistic statistic, Metric metric) {
    return SampleSummary.of(
        IntStream.range(0, runs.size())
            .mapToDouble(
                run ->
                    statistic.of(runs.get(run), metric) - statistic.of(other.runs.get(run), metric))
            .toArray());
  }

  /** What the services counted, summed over the runs. */
  public Map<String, Long> counts() {
    Map<String, Long> sums = new TreeMap<>();
    runs.forEach(
        run -> run.counts().forEach((event, times) -> sums.merge(event, times, Long::sum)));
    return sums;
  }
}
