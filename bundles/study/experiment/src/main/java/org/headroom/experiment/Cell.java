package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The runs of one arm in one case. */
public record Cell(int caseIndex, Arm arm, Conditions conditions, List<RunResult> runs) {
  public Spread spread(Phase phase, Metric metric) {
    return Spread.of(runs.stream().mapToDouble(run -> phase.of(run, metric)).toArray());
  }

  public Spread inRound(int round, Metric metric) {
    return Spread.of(
        runs.stream().mapToDouble(run -> run.rounds().get(round).get(metric)).toArray());
  }

  /** This cell less another, run by run: both met the same draws, whose luck cancels. */
  public Spread less(Cell other, Phase phase, Metric metric) {
    return Spread.of(
        IntStream.range(0, runs.size())
            .mapToDouble(
                run -> phase.of(runs.get(run), metric) - phase.of(other.runs.get(run), metric))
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
