package org.headroom.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** The tables of arms. Lower is better in the first, and the others mark what stands out. */
final class ScoreTables {
  private final HtmlPage page;
  private final Results results;
  private final SweepShape shape;

  ScoreTables(HtmlPage page, Results results) {
    this.page = page;
    this.results = results;
    shape = new SweepShape(results);
  }

  /** A table as the terminal has it; none without columns. */
  void columns(String caption, List<ScoreColumn> columns) {
    if (!columns.isEmpty()) {
      table(
          caption,
          columns.stream().map(ScoreColumn::title),
          shape.rivals(),
          (cell, rivals) ->
              columns.stream().map(each -> each.text().apply(cell).replace('-', '−')));
    }
  }

  void means() {
    metrics(
        "%s, in percent ± standard deviation over the runs. The best is in bold: the lowest, but the highest Jain's index and the coverage nearest to 95.",
        shape.rivals(),
        (cell, rivals, metric) -> {
          SampleSummary summary = cell.summary(metric);
          String sd = summary.runs() > 1 ? "±" + ReportText.number(summary.sd()) : "";
          return entry(ReportText.number(summary.mean()), isBest(cell, rivals, metric), sd);
        });
  }

  void differences(List<ArmResults> cells) {
    metrics(
        "%s: each arm minus the first, in points, with the 95%% interval. Bold where that excludes zero.",
        List.of(cells.subList(1, cells.size())),
        (cell, rivals, metric) -> {
          SampleSummary more = cell.minus(cells.get(0), metric);
          String signed = (more.mean() >= 0.005 ? "+" : "") + ReportText.number(more.mean());
          return entry(signed, more.excludesZero(), ReportText.interval(more));
        });
  }

  private interface Entries {
    Markup of(ArmResults cell, List<ArmResults> rivals, Metric metric);
  }

  /** Every metric, in two tables so that each fits the page: the costs, and the last errors. */
  private void metrics(String caption, List<List<ArmResults>> groups, Entries entries) {
    for (RunStatistic statistic : List.of(RunStatistic.OVER_RUN, RunStatistic.FINAL)) {
      List<Metric> metrics = new ArrayList<>(ArmResults.shown(results.cells()));
      metrics.removeIf(metric -> RunStatistic.usual(metric) != statistic);
      table(
          caption.formatted(statistic == RunStatistic.FINAL ? "Last round" : "Mean over the run"),
          metrics.stream().map(Metric::title),
          groups,
          (cell, rivals) -> metrics.stream().map(metric -> entries.of(cell, rivals, metric)));
    }
  }

  private void table(
      String caption,
      Stream<String> titles,
      List<List<ArmResults>> groups,
      BiFunction<ArmResults, List<ArmResults>, Stream<?>> entries) {
    List<String> header = new ArrayList<>(results.experiment().axes());
    header.add("Arm");
    int textColumns = header.size();
    titles.forEach(header::add);
    List<List<Object>> rows = new ArrayList<>();
    for (List<ArmResults> rivals : groups) {
      for (ArmResults cell : rivals) {
        List<Object> row = new ArrayList<>(shape.labels(cell));
        String dot = "background:" + ArmStyles.style(cell).colour();
        row.add(new Markup().element("i", "", "style", dot).text(ArmStyles.name(cell)));
        entries.apply(cell, rivals).forEach(row::add);
        rows.add(row);
      }
    }
    page.table(caption, textColumns, header, rows.stream());
  }

  /** A number, with its deviation or interval below it. */
  private static Markup entry(String number, boolean bold, String below) {
    return new Markup().element(bold ? "b" : "span", number).element("small", below);
  }

  private static boolean isBest(ArmResults own, List<ArmResults> cells, Metric metric) {
    ToDoubleFunction<ArmResults> loss =
        cell -> Math.abs(cell.summary(metric).mean() - metric.ideal());
    double least = loss.applyAsDouble(own);
    return cells.size() > 1
        && !own.conditions().isOracle()
        && cells.stream()
            .allMatch(rival -> rival.conditions().isOracle() || least <= loss.applyAsDouble(rival));
  }
}
