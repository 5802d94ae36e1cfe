package org.headroom.report.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Conditions;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.Pen;
import org.headroom.report.internal.plot.Scale;
import org.headroom.report.internal.plot.Sheet;

/** A metric over time: each arm's mean over the runs, in a band of one standard deviation. */
final class Curves {
  private static final int ONE_COLUMN = 440;
  static final String BANDS =
      "Lines are means over the runs; bands are one standard deviation either side.";

  private Curves() {}

  static Figure all(String prefix, List<Cell> cells) {
    Sheet sheet = Arms.legend(new Sheet(Sheet.WIDE, 4, 220), cells, false);
    for (int i = 0; i < Arms.METRICS.size(); i++) {
      Metric metric = Arms.METRICS.get(i);
      draw(sheet, sheet.cell(i), metric.title(), cells, metric, 0);
    }
    return new Figure(prefix + "curves", "Each metric over time. " + BANDS, sheet);
  }

  /** For one column of a paper. */
  static Figure one(String prefix, List<Cell> cells, Metric metric) {
    Sheet sheet = Arms.legend(new Sheet(ONE_COLUMN, 1, 290), cells, false);
    draw(sheet, sheet.cell(0), metric.title(), cells, metric, 0);
    return new Figure(prefix + metric, metric.title() + " over time. " + BANDS, sheet);
  }

  /** Draws into a cell of a sheet, with a vertical axis that reaches at least this far. */
  static Panel draw(
      Sheet sheet, Box box, String title, List<Cell> cells, Metric metric, double atLeast) {
    List<List<Spread>> series =
        cells.stream()
            .map(
                cell ->
                    Arrays.stream(Panel.thinned(cell.conditions().rounds()))
                        .mapToObj(round -> cell.inRound(round, metric))
                        .toList())
            .toList();
    double end =
        cells.stream()
            .mapToDouble(
                cell -> (double) cell.conditions().rounds() * cell.conditions().stepsPerRound())
            .max()
            .orElseThrow();

    Scale y =
        Arms.scale(
            metric,
            series.stream().flatMap(List::stream),
            metric == Metric.COVERAGE ? 100 : atLeast);
    Panel panel =
        Panel.in(
            sheet,
            box,
            title,
            Scale.within(0, end, box.width() < 300 ? 3 : 5),
            "step",
            y,
            Words.axis(metric));
    for (int arm = 0; arm < cells.size(); arm++) {
      panel.band(
          steps(cells.get(arm).conditions()),
          along(series.get(arm), -1),
          along(series.get(arm), 1),
          Arms.pen(cells, arm).colour());
    }
    if (metric == Metric.COVERAGE) {
      panel.segment(0, 95, end, 95, Pen.line(Pen.INK, 0.7, "none"));
    }
    for (int arm = 0; arm < cells.size(); arm++) {
      panel.line(
          steps(cells.get(arm).conditions()), along(series.get(arm), 0), Arms.pen(cells, arm));
    }
    return panel;
  }

  /** The step at which each round that is drawn ends. */
  static double[] steps(Conditions conditions) {
    int each = conditions.stepsPerRound();
    return Arrays.stream(Panel.thinned(conditions.rounds()))
        .mapToDouble(round -> (round + 1.0) * each)
        .toArray();
  }

  private static double[] along(List<Spread> series, int deviations) {
    return series.stream()
        .mapToDouble(spread -> spread.mean() + deviations * spread.sd())
        .toArray();
  }
}
