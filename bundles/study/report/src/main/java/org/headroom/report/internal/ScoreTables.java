package org.headroom.report.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunConditions;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.registry.ServiceKind;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** The tables of means and of paired differences. */
final class ScoreTables {
  private ScoreTables() {}

  static void means(HtmlPage page, Results results, RunStatistic statistic) {
    Experiment experiment = results.experiment();
    String sd = experiment.protocol().runs() > 1 ? " ± standard deviation over the runs" : "";
    String bold =
        experiment.arms().size() > 1
            ? " The best is in bold; for coverage, that is the nearest to 95."
            : "";
    start(
        page,
        "%s, in percent%s.%s".formatted(ReportText.capital(ReportText.phase(statistic)), sd, bold),
        experiment.axes());
    for (int caseIndex = 0; caseIndex < experiment.cases().size(); caseIndex++) {
      List<ArmResults> cells = results.cells(caseIndex);
      for (int arm = 0; arm < cells.size(); arm++) {
        Markup row = page.body().open("tr", "class", arm == 0 ? "first" : "further");
        for (String label : experiment.cases().get(caseIndex)) {
          row.element("td", arm == 0 ? label : "", "class", "text");
        }
        RunConditions ran = cells.get(arm).conditions();
        name(row, cells, arm)
            .text(" ")
            .element(
                "small",
                ran.service(ServiceKind.POLICY).name()
                    + " / "
                    + ran.service(ServiceKind.INFERENCE).name())
            .close();
        for (Metric metric : ArmStyles.METRICS) {
          SampleSummary summary = cells.get(arm).summary(statistic, metric);
          row.open("td")
              .element(
                  isBest(cells, arm, statistic, metric) ? "b" : "span",
                  ReportText.number(summary.mean()));
          row.element("small", summary.runs() > 1 ? " ±" + ReportText.number(summary.sd()) : "")
              .close();
        }
        row.close();
      }
    }
    page.endTable();
  }

  static void differences(HtmlPage page, List<ArmResults> cells, RunStatistic statistic) {
    start(
        page,
        "Each arm minus %s, %s, in points, with the 95%% interval. Bold where that excludes zero."
            .formatted(ArmStyles.quoted(cells.get(0)), ReportText.phase(statistic)),
        List.of());
    for (int arm = 1; arm < cells.size(); arm++) {
      Markup row = page.body().open("tr");
      name(row, cells, arm).close();
      for (Metric metric : ArmStyles.METRICS) {
        SampleSummary difference = cells.get(arm).minus(cells.get(0), statistic, metric);
        row.open("td")
            .element(difference.excludesZero() ? "b" : "span", ReportText.signed(difference.mean()))
            .empty("br")
            .element("small", ReportText.interval(difference))
            .close();
      }
      row.close();
    }
    page.endTable();
  }

  private static void start(HtmlPage page, String caption, List<String> axes) {
    page.startTable(
        caption,
        axes.size() + 1,
        Stream.of(axes, List.of("arm"), ArmStyles.METRICS.stream().map(Metric::toString).toList())
            .flatMap(List::stream)
            .toList());
  }

  /** Opens the row's header cell. */
  private static Markup name(Markup row, List<ArmResults> cells, int arm) {
    return row.open("th", "scope", "row", "class", "text")
        .element("i", "", "style", "background:" + ArmStyles.style(cells, arm).colour())
        .text(ArmStyles.name(cells.get(arm)));
  }

  private static boolean isBest(
      List<ArmResults> cells, int arm, RunStatistic statistic, Metric metric) {
    ToDoubleFunction<ArmResults> loss =
        cell ->
            metric == Metric.COVERAGE
                ? Math.abs(cell.summary(statistic, metric).mean() - 95)
                : cell.summary(statistic, metric).mean();
    List<ArmResults> rivals = cells.stream().filter(cell -> !cell.conditions().isOracle()).toList();
    double own = loss.applyAsDouble(cells.get(arm));
    return rivals.size() > 1
        && !cells.get(arm).conditions().isOracle()
        && rivals.stream().allMatch(rival -> own <= loss.applyAsDouble(rival));
  }
}
