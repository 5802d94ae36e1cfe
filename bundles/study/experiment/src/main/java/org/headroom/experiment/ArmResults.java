package org.headroom.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Measure;
import org.headroom.simulation.Metric;

/** The runs of one arm in one case. */
public record ArmResults(
    int caseIndex, int armIndex, Arm arm, RunConditions conditions, List<RunResult> runs) {
  /** One number for each run; NaN where a run has none. */
  public double[] values(RunStatistic statistic, Measure measure) {
    int from = conditions.scoreFrom();
    return runs.stream().mapToDouble(run -> statistic.of(run, from, measure)).toArray();
  }

  /** The run that figures show link by link. */
  public RunResult firstRun() {
    return runs.get(0);
  }

  /** How the first run ended, if it was traced. */
  public LinkFrame lastFrame() {
    return firstRun().frames().get(firstRun().roundCount() - 1);
  }

  /** A cost over the run, or an error at its end. */
  public SampleSummary summary(Metric metric) {
    return summary(RunStatistic.usual(metric), metric);
  }

  public SampleSummary summary(RunStatistic statistic, Measure measure) {
    return SampleSummary.of(values(statistic, measure));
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
    String inference = conditions.isOracle() ? OracleFeedback.NAME : name(ServiceKind.INFERENCE);
    return name(ServiceKind.POLICY) + " / " + inference;
  }

  String name(ServiceKind kind) {
    return conditions.service(kind).name();
  }

  /** What a newcomer should know this arm to be; empty for most. */
  public String role() {
    return conditions.isOracle()
        ? "a reference that is shown each link's state"
        : isOptimalLearning() ? "the paper's optimal learning" : "";
  }

  public boolean isOptimalLearning() {
    return method().equals("mean-field / ep");
  }

  public List<SampleSummary> byRound(Measure measure) {
    return IntStream.range(0, firstRun().roundCount())
        .mapToObj(round -> runs.stream().mapToDouble(run -> run.get(measure, round)).toArray())
        .map(SampleSummary::of)
        .toList();
  }

  /** This cell minus another, run by run: both met the same draws, whose luck cancels. */
  public SampleSummary minus(ArmResults other, RunStatistic statistic, Measure measure) {
    return SampleSummary.of(
        MathArrays.ebeSubtract(values(statistic, measure), other.values(statistic, measure)));
  }

  public SampleSummary minus(ArmResults other, Metric metric) {
    return minus(other, RunStatistic.usual(metric), metric);
  }

  /** The numbers that the services of these cells recorded, in order. */
  public static List<RecordedSeries> recorded(List<ArmResults> cells) {
    return RecordedSeries.of(runs(cells).map(RunResult::recorded));
  }

  /** All metrics, and then what these cells recorded. */
  public static List<Measure> measures(List<ArmResults> cells) {
    return Stream.<Measure>concat(Stream.of(Metric.values()), recorded(cells).stream()).toList();
  }

  /** The metrics to show, which leave out the loss of honest flows where no flow lies. */
  public static List<Metric> shown(List<ArmResults> cells) {
    boolean lies =
        cells.stream()
            .anyMatch(
                cell -> Math.abs(cell.summary(Metric.HONEST_GAP).mean() - cell.lost().mean()) > 0);
    return Metric.SHOWN.stream().filter(metric -> lies || metric != Metric.HONEST_GAP).toList();
  }

  static boolean haveBottlenecks(List<ArmResults> cells) {
    return cells.stream().allMatch(cell -> cell.summary(Metric.E_TIGHT).runs() > 0);
  }

  /** Lowest first. Reference arms do not compete, unless there is no other. */
  public static List<ArmResults> ranked(List<ArmResults> cells, Metric metric) {
    List<ArmResults> real = cells.stream().filter(cell -> !cell.conditions().isOracle()).toList();
    Comparator<ArmResults> order = Comparator.comparingDouble(cell -> cell.summary(metric).mean());
    return (real.isEmpty() ? cells : real)
        .stream().sorted(order.thenComparingDouble(cell -> cell.congested().mean())).toList();
  }

  /** What the services of these cells counted, summed over the runs. */
  public static Map<String, Long> counts(List<ArmResults> cells) {
    Map<String, Long> sums = new TreeMap<>();
    runs(cells).forEach(run -> run.counts().forEach((event, n) -> sums.merge(event, n, Long::sum)));
    return sums;
  }

  private static Stream<RunResult> runs(List<ArmResults> cells) {
    return cells.stream().flatMap(cell -> cell.runs().stream());
  }
}
