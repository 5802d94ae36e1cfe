package org.headroom.report.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.Pen;
import org.headroom.report.internal.plot.Scale;
import org.headroom.report.internal.plot.Sheet;

/** Each arm minus the first, run by run, with the 95% interval of the mean. */
final class Differences {
  private static final int COLUMNS = 3;

  private Differences() {}

  /** Needs two arms and two runs. */
  static Figure of(String prefix, List<Cell> cells) {
    Sheet sheet = new Sheet(Sheet.WIDE, 1, 80 + 24.0 * (cells.size() - 1));
    double names =
        14
            + Math.min(
                230,
                cells.stream()
                    .skip(1)
                    .mapToDouble(cell -> Sheet.widthOf(Arms.name(cell)))
                    .max()
                    .orElseThrow());
    double width = (Sheet.WIDE - names) / COLUMNS;
    for (int i = 0; i < Arms.LOSSES.size(); i++) {
      Box row = sheet.cell(i / COLUMNS);
      Box box =
          new Box(names + i % COLUMNS * width, row.top(), width, row.height())
              .inset(16, 30, 16, 44);
      Panel panel = draw(sheet, box, cells, Arms.LOSSES.get(i));
      for (int arm = 1; i % COLUMNS == 0 && arm < cells.size(); arm++) {
        sheet.label(
            names, panel.py(-arm) + 4, "end", Sheet.fit(Arms.name(cells.get(arm)), names - 8));
      }
    }
    String caption =
        "Each arm less %s in the last round. Both met the same draws, so the differences are taken run by run; bars are 95%% intervals of their mean. Left of the line is better. A hollow mark means that the interval includes zero.";
    return new Figure(prefix + "differences", caption.formatted(Arms.quoted(cells.get(0))), sheet);
  }

  private static Panel draw(Sheet sheet, Box box, List<Cell> cells, Metric metric) {
    List<Spread> less =
        cells.stream().map(cell -> cell.less(cells.get(0), Phase.FINAL, metric)).toList();
    DoubleSummaryStatistics ends =
        less.stream()
            .flatMapToDouble(
                spread ->
                    DoubleStream.of(
                        spread.mean() - spread.margin(), spread.mean() + spread.margin()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Scale rows = new Scale(0.4 - cells.size(), -0.4, false, List.of());
    Panel panel =
        new Panel(
                sheet,
                box,
                Scale.around(Math.min(0, ends.getMin()), Math.max(0, ends.getMax()), 3),
                rows)
            .xTicks(false);
    panel.segment(
        panel.x().low(), rows.low(), panel.x().high(), rows.low(), Pen.line(Pen.GREY, 0.8, "none"));
    panel.segment(0, rows.low(), 0, rows.high(), Pen.line(Pen.INK, 1, "none"));
    sheet.title(box, box.width() + 30, metric.title());
    sheet.label(box.centre(), box.bottom() + 34, "middle", "difference in " + metric + " (points)");
    for (int arm = 1; arm < cells.size(); arm++) {
      Spread spread = less.get(arm);
      Pen pen = Arms.pen(cells, arm);
      panel.segment(
          spread.mean() - spread.margin(),
          -arm,
          spread.mean() + spread.margin(),
          -arm,
          Pen.line(pen.colour(), 2, "none"));
      panel.marker(spread.mean(), -arm, pen, spread.excludesZero());
    }
    return panel;
  }
}
