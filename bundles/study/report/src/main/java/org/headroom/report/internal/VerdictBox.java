package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.Verdict;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** The box at the top of a page: a headline, and the findings behind it. */
record VerdictBox(String headline, List<Finding> findings) {
  private static final double HONEST_COVERAGE = 90;

  record Finding(String topic, String text) {}

  /** The verdict on a whole experiment. */
  static VerdictBox of(Results results) {
    Verdict verdict = Verdict.of(results);
    if (results.experiment().cases().size() > 1) {
      return new VerdictBox(verdict.text(), notes(verdict));
    }
    List<Finding> findings = new ArrayList<>(of(results.cells()).findings());
    if (results.informed().points().size() > 1) {
      String costs =
          ReportText.list(
              results.cells().stream()
                  .map(
                      cell ->
                          "%s points under %s"
                              .formatted(
                                  ScoreColumn.format(results.learningCost(cell)),
                                  ArmStyles.quoted(cell)))
                  .toList());
      findings.add(
          verdict.notes().size(),
          new Finding(
              "Cost of learning",
              "Not knowing the capacities costs "
                  + costs
                  + ". The rest of the loss is safety margin."));
    }
    return new VerdictBox(verdict.text(), findings);
  }

  /** The verdict on one case. */
  static VerdictBox of(List<ArmResults> cells) {
    Verdict verdict = Verdict.of(cells);
    List<Finding> findings = notes(verdict);
    if (cells.stream()
        .allMatch(cell -> cell.summary(RunStatistic.FINAL, Metric.E_TIGHT).runs() > 0)) {
      findings.add(
          new Finding(
              "Capacities",
              "The bottlenecks' capacities end closest to the truth under " + closest(cells)));
    }
    findings.add(new Finding("Error bars", errorBars(cells)));
    cells.stream()
        .filter(cell -> cell.conditions().isOracle())
        .forEach(
            cell ->
                findings.add(
                    new Finding(
                        "Reference",
                        ArmStyles.quoted(cell)
                            + " is shown each link's state, which no real network tells, so it does not compete.")));
    return new VerdictBox(verdict.text(), findings);
  }

  void write(Markup body) {
    body.open("div", "class", "verdict").element("p", headline, "class", "headline").open("dl");
    findings.forEach(finding -> body.element("dt", finding.topic()).element("dd", finding.text()));
    body.close().close();
  }

  private static List<Finding> notes(Verdict verdict) {
    return verdict.notes().stream()
        .map(note -> new Finding("Note", note))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The arm with the least capacity error, and how far the next is behind. */
  private static String closest(List<ArmResults> cells) {
    List<ArmResults> order = ArmResults.ranked(cells, RunStatistic.FINAL, Metric.E_TIGHT);
    double least = order.get(0).summary(RunStatistic.FINAL, Metric.E_TIGHT).mean();
    String own = "%s, at %s.".formatted(ArmStyles.quoted(order.get(0)), ReportText.percent(least));
    if (order.size() < 2) {
      return own;
    }
    SampleSummary behind = order.get(1).minus(order.get(0), RunStatistic.FINAL, Metric.E_TIGHT);
    String chance = behind.excludesZero() ? "" : ", so this may be chance";
    String sure =
        behind.runs() < 2 ? "" : " (95% interval " + ReportText.interval(behind) + chance + ")";
    return "%s Next is %s, %s points behind%s."
        .formatted(own, ArmStyles.quoted(order.get(1)), ReportText.number(behind.mean()), sure);
  }

  private static String errorBars(List<ArmResults> cells) {
    ToDoubleFunction<ArmResults> coverage =
        cell -> cell.summary(RunStatistic.FINAL, Metric.COVERAGE).mean();
    List<String> overconfident =
        cells.stream()
            .filter(cell -> coverage.applyAsDouble(cell) < HONEST_COVERAGE)
            .map(
                cell ->
                    ArmStyles.quoted(cell)
                        + " ("
                        + ReportText.percent(coverage.applyAsDouble(cell))
                        + ")")
            .toList();
    return overconfident.isEmpty()
        ? "Under every arm, the 95% intervals hold the true capacity on at least 90% of links."
        : "The 95% intervals hold the true capacity too seldom under "
            + ReportText.list(overconfident)
            + ".";
  }
}
