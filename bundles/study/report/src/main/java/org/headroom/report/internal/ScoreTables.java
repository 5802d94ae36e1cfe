package org.headroom.report.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** The tables of means and of paired differences. */
final class ScoreTables {
  private static final List<RunStatistic> ORDER =
      List.of(RunStatistic.OVER_RUN, RunStatistic.FINAL);

  private ScoreTables() {}

  /** A table as the terminal has it; none without columns. */
  static void columns(HtmlPage page, Results results, String caption, List<ScoreColumn> columns) {
    if (columns.isEmpty()) {
      return;
    }
    byArm(
        page,
        results,
        caption,
        columns.stream().map(ScoreColumn::title).toList(),
        (row, cell, rivals) -> {
          for (ScoreColumn column : columns) {
            String kind = ScoreColumn.isPart(column.title()) ? "part" : "number";
            row.element("td", column.text().apply(cell).replace('-', '−'), "class", kind);
          }
        });
  }

  /**
   * Every metric, in two tables so that each fits the page: the costs over the run, and the errors
   * at its end.
   */
  static void means(HtmlPage page, Results results) {
    ORDER.forEach(statistic -> means(page, results, statistic));
  }

  static void differences(HtmlPage page, List<ArmResults> cells) {
    ORDER.forEach(statistic -> differences(page, cells, statistic));
  }

  private static List<Metric> metrics(List<ArmResults> cells, RunStatistic statistic) {
    return ArmResults.shown(cells).stream()
        .filter(metric -> RunStatistic.usual(metric) == statistic)
        .toList();
  }

  private static void means(HtmlPage page, Results results, RunStatistic statistic) {
    String sd =
        results.experiment().protocol().runs() > 1 ? " ± standard deviation over the runs" : "";
    String caption =
        "%s, in percent%s. The best is in bold: the lowest, or for coverage the nearest to 95."
            .formatted(ReportText.capital(ReportText.phase(statistic)), sd);
    List<Metric> metrics = metrics(results.cells(), statistic);
    byArm(
        page,
        results,
        caption,
        metrics.stream().map(Metric::title).toList(),
        (row, cell, rivals) -> {
          for (Metric metric : metrics) {
            SampleSummary summary = cell.summary(statistic, metric);
            row.open("td")
                .element(
                    isBest(cell, rivals, statistic, metric) ? "b" : "span",
                    ReportText.number(summary.mean()))
                .empty("br")
                .element("small", summary.runs() > 1 ? "±" + ReportText.number(summary.sd()) : "")
                .close();
          }
        });
  }

  private static void differences(HtmlPage page, List<ArmResults> cells, RunStatistic statistic) {
    List<Metric> metrics = metrics(cells, statistic);
    page.startTable(
        "Each arm minus %s, %s, in points, with the 95%% interval. Bold where that excludes zero."
            .formatted(ArmStyles.quoted(cells.get(0)), ReportText.phase(statistic)),
        1,
        Stream.concat(Stream.of("Arm"), metrics.stream().map(Metric::title)).toList());
    for (int arm = 1; arm < cells.size(); arm++) {
      Markup row = page.body().open("tr");
      name(row, cells, arm).close();
      for (Metric metric : metrics) {
        SampleSummary difference = cells.get(arm).minus(cells.get(0), statistic, metric);
        row.open("td")
            .element(difference.excludesZero() ? "b" : "span", ReportText.signed(difference.mean()))
            .empty("br")
            .element("small", ReportText.interval(difference), "class", "range")
            .close();
      }
      row.close();
    }
    page.endTable();
  }

  private interface Numbers {
    void write(Markup row, ArmResults cell, List<ArmResults> rivals);
  }

  private static void byArm(
      HtmlPage page, Results results, String caption, List<String> titles, Numbers numbers) {
    Experiment experiment = results.experiment();
    SweepShape shape = new SweepShape(experiment);
    page.startTable(
        caption,
        experiment.axes().size() + 1,
        Stream.of(experiment.axes(), List.of("Arm"), titles).flatMap(List::stream).toList());
    List<ArmResults> arms = results.cells(0);
    for (List<ArmResults> rivals : shape.rivals(results)) {
      List<String> above = List.of();
      for (ArmResults cell : rivals) {
        List<String> labels = shape.labels(cell);
        boolean further = !above.isEmpty() && labels.equals(above);
        above = labels;
        Markup row = page.body().open("tr", "class", further ? "further" : "first");
        labels.forEach(label -> row.element("td", further ? "" : label, "class", "text"));
        name(row, arms, experiment.arms().indexOf(cell.arm()))
            .text(" ")
            .element("small", cell.method() + (cell.role().isEmpty() ? "" : ", " + cell.role()))
            .close();
        numbers.write(row, cell, rivals);
        row.close();
      }
    }
    page.endTable();
  }

  /** Opens the row's header cell. */
  private static Markup name(Markup row, List<ArmResults> cells, int arm) {
    return row.open("th", "scope", "row", "class", "text")
        .element("i", "", "style", "background:" + ArmStyles.style(cells, arm).colour())
        .text(ArmStyles.name(cells.get(arm)));
  }

  private static boolean isBest(
      ArmResults own, List<ArmResults> cells, RunStatistic statistic, Metric metric) {
    ToDoubleFunction<ArmResults> loss =
        cell ->
            Math.abs(cell.summary(statistic, metric).mean() - (metric == Metric.COVERAGE ? 95 : 0));
    double least = loss.applyAsDouble(own);
    return cells.size() > 1
        && !own.conditions().isOracle()
        && cells.stream()
            .allMatch(rival -> rival.conditions().isOracle() || least <= loss.applyAsDouble(rival));
  }
}
