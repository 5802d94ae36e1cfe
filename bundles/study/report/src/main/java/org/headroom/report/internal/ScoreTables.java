package org.headroom.report.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.controller.Kind;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Conditions;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Results;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Markup;

/** The tables of means and of paired differences. */
final class ScoreTables {
  private ScoreTables() {}

  static void means(Page page, Results results, Phase phase) {
    Experiment experiment = results.experiment();
    String sd = experiment.protocol().runs() > 1 ? " ± standard deviation over the runs" : "";
    String bold =
        experiment.arms().size() > 1
            ? " The best is in bold; for coverage, that is the nearest to 95."
            : "";
    start(
        page,
        "%s, in percent%s.%s".formatted(Words.capital(Words.phase(phase)), sd, bold),
        experiment.axes());
    for (int caseIndex = 0; caseIndex < experiment.cases().size(); caseIndex++) {
      List<Cell> cells = results.cells(caseIndex);
      for (int arm = 0; arm < cells.size(); arm++) {
        Markup row = page.body().open("tr", "class", arm == 0 ? "first" : "further");
        for (String label : experiment.cases().get(caseIndex)) {
          row.element("td", arm == 0 ? label : "", "class", "text");
        }
        Conditions ran = cells.get(arm).conditions();
        name(row, cells, arm)
            .text(" ")
            .element(
                "small",
                ran.service(Kind.POLICY).name() + " / " + ran.service(Kind.INFERENCE).name())
            .close();
        for (Metric metric : Arms.METRICS) {
          Spread spread = cells.get(arm).spread(phase, metric);
          row.open("td")
              .element(
                  isBest(cells, arm, phase, metric) ? "b" : "span", Words.number(spread.mean()));
          row.element("small", spread.runs() > 1 ? " ±" + Words.number(spread.sd()) : "").close();
        }
        row.close();
      }
    }
    page.endTable();
  }

  static void differences(Page page, List<Cell> cells, Phase phase) {
    start(
        page,
        "Each arm minus %s, %s, in points, with the 95%% interval. Bold where that excludes zero."
            .formatted(Arms.quoted(cells.get(0)), Words.phase(phase)),
        List.of());
    for (int arm = 1; arm < cells.size(); arm++) {
      Markup row = page.body().open("tr");
      name(row, cells, arm).close();
      for (Metric metric : Arms.METRICS) {
        Spread less = cells.get(arm).less(cells.get(0), phase, metric);
        row.open("td")
            .element(less.excludesZero() ? "b" : "span", Words.signed(less.mean()))
            .empty("br")
            .element("small", Words.interval(less))
            .close();
      }
      row.close();
    }
    page.endTable();
  }

  private static void start(Page page, String caption, List<String> axes) {
    page.startTable(
        caption,
        axes.size() + 1,
        Stream.of(axes, List.of("arm"), Arms.METRICS.stream().map(Metric::toString).toList())
            .flatMap(List::stream)
            .toList());
  }

  /** Opens the row's header cell. */
  private static Markup name(Markup row, List<Cell> cells, int arm) {
    return row.open("th", "scope", "row", "class", "text")
        .element("i", "", "style", "background:" + Arms.pen(cells, arm).colour())
        .text(Arms.name(cells.get(arm)));
  }

  private static boolean isBest(List<Cell> cells, int arm, Phase phase, Metric metric) {
    ToDoubleFunction<Cell> loss =
        cell ->
            metric == Metric.COVERAGE
                ? Math.abs(cell.spread(phase, metric).mean() - 95)
                : cell.spread(phase, metric).mean();
    List<Cell> rivals = cells.stream().filter(cell -> !cell.conditions().isOracle()).toList();
    double own = loss.applyAsDouble(cells.get(arm));
    return rivals.size() > 1
        && !cells.get(arm).conditions().isOracle()
        && rivals.stream().allMatch(rival -> own <= loss.applyAsDouble(rival));
  }
}
