package org.headroom.report.internal;

import java.util.Comparator;
import java.util.List;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.simulation.Metric;

/**
 * The arms in order of one measure, lowest first. Reference arms do not compete, unless there is no
 * other.
 */
record ArmRanking(RunStatistic phase, Metric metric, List<ArmResults> order) {
  static ArmRanking of(List<ArmResults> cells, RunStatistic phase, Metric metric) {
    List<ArmResults> real = cells.stream().filter(cell -> !cell.conditions().isOracle()).toList();
    return new ArmRanking(
        phase,
        metric,
        (real.isEmpty() ? cells : real)
            .stream()
                .sorted(Comparator.comparingDouble(cell -> cell.summary(phase, metric).mean()))
                .toList());
  }

  ArmResults leader() {
    return order.get(0);
  }

  /** The leader's value, and how far the next arm is behind. */
  String standing() {
    String own =
        "%s, at %s"
            .formatted(
                ArmStyles.quoted(leader()),
                ReportText.percent(leader().summary(phase, metric).mean()));
    if (order.size() < 2) {
      return own + ".";
    }
    ArmResults next = order.get(1);
    SampleSummary behind = next.minus(leader(), phase, metric);
    String sure =
        behind.runs() < 2
            ? ""
            : " (95% interval "
                + ReportText.interval(behind)
                + (behind.excludesZero() ? ")" : ", so this may be chance)");
    return "%s. Next is %s, %s points behind%s."
        .formatted(own, ArmStyles.quoted(next), ReportText.number(behind.mean()), sure);
  }
}
