package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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

  /** A number in a table, with its deviation or interval below it. */
  private record Entry(String number, boolean bold, String below) {}

  /** A table as the terminal has it; none without columns. */
  static void columns(HtmlPage page, Results results, String caption, List<ScoreColumn> columns) {
    if (!columns.isEmpty()) {
      table(
          page,
          results,
          rivals(results),
          caption,
          columns,
          ScoreColumn::title,
          (cell, column) -> new Entry(column.text().apply(cell).replace('-', '−'), false, ""));
    }
  }

  /** Every metric, in two tables so that each fits the page: the costs, and the last errors. */
  static void means(HtmlPage page, Results results) {
    boolean several = results.experiment().protocol().runs() > 1;
    List<List<ArmResults>> groups = rivals(results);
    IdentityHashMap<ArmResults, List<ArmResults>> rivals = new IdentityHashMap<>();
    groups.forEach(group -> group.forEach(cell -> rivals.put(cell, group)));
    for (RunStatistic statistic : ORDER) {
      String caption =
          "%s, in percent%s. The best is in bold: the lowest, but the highest Jain's index and the coverage nearest to 95."
              .formatted(
                  ReportText.capital(ReportText.phase(statistic)),
                  several ? " ± standard deviation over the runs" : "");
      table(
          page,
          results,
          groups,
          caption,
          metrics(results.cells(), statistic),
          Metric::title,
          (cell, metric) -> {
            SampleSummary summary = cell.summary(statistic, metric);
            boolean best = isBest(cell, rivals.getOrDefault(cell, List.of()), statistic, metric);
            String sd = summary.runs() > 1 ? "±" + ReportText.number(summary.sd()) : "";
            return new Entry(ReportText.number(summary.mean()), best, sd);
          });
    }
  }

  static void differences(HtmlPage page, Results results, List<ArmResults> cells) {
    List<List<ArmResults>> others = List.of(cells.subList(1, cells.size()));
    for (RunStatistic statistic : ORDER) {
      String caption =
          "Each arm minus %s, %s, in points, with the 95%% interval. Bold where that excludes zero."
              .formatted(ArmStyles.quoted(cells.get(0)), ReportText.phase(statistic));
      table(
          page,
          results,
          others,
          caption,
          metrics(cells, statistic),
          Metric::title,
          (cell, metric) -> {
            SampleSummary more = cell.minus(cells.get(0), statistic, metric);
            return new Entry(
                ReportText.signed(more.mean()), more.excludesZero(), ReportText.interval(more));
          });
    }
  }

  private static List<Metric> metrics(List<ArmResults> cells, RunStatistic statistic) {
    return ArmResults.shown(cells).stream()
        .filter(metric -> RunStatistic.usual(metric) == statistic)
        .toList();
  }

  private static List<List<ArmResults>> rivals(Results results) {
    return new SweepShape(results.experiment()).rivals(results);
  }

  private static <C> void table(
      HtmlPage page,
      Results results,
      List<List<ArmResults>> groups,
      String caption,
      List<C> columns,
      Function<C, String> title,
      BiFunction<ArmResults, C, Entry> entries) {
    Experiment experiment = results.experiment();
    SweepShape shape = new SweepShape(experiment);
    List<String> header = new ArrayList<>(experiment.axes());
    header.add("Arm");
    columns.stream().map(title).forEach(header::add);
    page.startTable(caption, experiment.axes().size() + 1, header);
    List<ArmResults> arms = results.cells(0);
    List<String> above = List.of();
    for (ArmResults cell : groups.stream().flatMap(List::stream).toList()) {
      List<String> labels = shape.labels(cell);
      boolean further = !above.isEmpty() && labels.equals(above);
      above = labels;
      Markup row = page.body().open("tr", "class", further ? "further" : "first");
      labels.forEach(label -> row.element("td", further ? "" : label, "class", "text"));
      String colour = ArmStyles.style(arms, experiment.arms().indexOf(cell.arm())).colour();
      row.open("th", "scope", "row", "class", "text")
          .element("i", "", "style", "background:" + colour)
          .text(ArmStyles.name(cell) + " ")
          .element("small", cell.method() + (cell.role().isEmpty() ? "" : ", " + cell.role()))
          .close();
      for (C column : columns) {
        Entry entry = entries.apply(cell, column);
        row.open("td", "class", ScoreColumn.isPart(title.apply(column)) ? "part" : "number")
            .element(entry.bold() ? "b" : "span", entry.number())
            .element("small", entry.below())
            .close();
      }
      row.close();
    }
    page.endTable();
  }

  private static boolean isBest(
      ArmResults own, List<ArmResults> cells, RunStatistic statistic, Metric metric) {
    ToDoubleFunction<ArmResults> loss =
        cell -> Math.abs(cell.summary(statistic, metric).mean() - metric.ideal());
    double least = loss.applyAsDouble(own);
    return cells.size() > 1
        && !own.conditions().isOracle()
        && cells.stream()
            .allMatch(rival -> rival.conditions().isOracle() || least <= loss.applyAsDouble(rival));
  }
}
