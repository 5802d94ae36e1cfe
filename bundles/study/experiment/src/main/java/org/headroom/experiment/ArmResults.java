package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;
import org.headroom.registry.ServiceKind;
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

  /** The utility lost over the run: one of the two counts by which arms are judged. */
  public SampleSummary lost() {
    return summary(RunStatistic.OVER_RUN, Metric.UTILITY_GAP);
  }

  /** The other count: {@link RunConditions#congestionMetric} over the run. */
  public SampleSummary congested() {
    return summary(RunStatistic.OVER_RUN, conditions.congestionMetric());
  }

  /** The names of the policy and the inference that ran. */
  public String method() {
    return conditions.service(ServiceKind.POLICY).name()
        + " / "
        + (conditions.isOracle()
            ? OracleFeedback.NAME
            : conditions.service(ServiceKind.INFERENCE).name());
  }

  /** What a newcomer should know this arm to be; empty for most. */
  public String role() {
    return conditions.isOracle()
        ? "a reference that is shown each link's state"
        : method().equals("mean-field / ep") ? "the paper's optimal learning" : "";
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

  /** The names of the numbers that the services of these cells recorded, in order. */
  public static List<String> recordedNames(List<ArmResults> cells) {
    return cells.stream()
        .flatMap(cell -> cell.runs().stream())
        .flatMap(run -> run.recorded().byRound().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public List<String> recordedNames() {
    return recordedNames(List.of(this));
  }

  /** A recorded number for each run; NaN where a run has none. */
  public double[] recordedValues(RunStatistic statistic, String name) {
    return runs.stream()
        .mapToDouble(run -> statistic.ofRecorded(run, conditions.scoreFrom(), name))
        .toArray();
  }

  /** A recorded number, over the runs that have it. */
  public SampleSummary recorded(RunStatistic statistic, String name) {
    return SampleSummary.ofPresent(recordedValues(statistic, name));
  }

  public SampleSummary recordedInRound(int round, String name) {
    return SampleSummary.ofPresent(
        runs.stream().mapToDouble(run -> run.recorded().get(name, round)).toArray());
  }

  /** What the services counted, summed over the runs. */
  public Map<String, Long> counts() {
    Map<String, Long> sums = new TreeMap<>();
    runs.forEach(
        run -> run.counts().forEach((event, times) -> sums.merge(event, times, Long::sum)));
    return sums;
  }
}
