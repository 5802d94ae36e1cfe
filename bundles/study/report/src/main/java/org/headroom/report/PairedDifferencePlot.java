package org.headroom.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Label;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** Each arm minus the first, run by run, with the 95% interval of the mean. */
final class PairedDifferencePlot {
  private static final int COLUMNS = 3;

  private PairedDifferencePlot() {}

  /** Needs two arms and two runs. */
  static Figure of(String prefix, List<ArmResults> cells) {
    Canvas canvas = new Canvas(Canvas.WIDE, 1, 66 + 24.0 * (cells.size() - 1));
    double longest =
        cells.stream().skip(1).map(ArmStyles::name).mapToDouble(Label::widthOf).max().orElse(0);
    double names = 14 + Math.min(230, longest);
    double width = (Canvas.WIDE - names) / COLUMNS;
    for (int i = 0; i < ArmStyles.LOSSES.size(); i++) {
      Box row = canvas.cell(i / COLUMNS);
      Box box =
          new Box(names + i % COLUMNS * width, row.top(), width, row.height())
              .inset(16, 14, 16, 44);
      Panel panel = draw(canvas, box, cells, ArmStyles.LOSSES.get(i));
      for (int arm = 1; i % COLUMNS == 0 && arm < cells.size(); arm++) {
        String name = Label.fit(ArmStyles.name(cells.get(arm)), names - 8);
        canvas.label(names, panel.py(-arm) + 4, "end", name);
      }
    }
    String caption =
        "Each arm minus %s: costs over the run, and errors at its end. Both met the same draws, so the differences are taken run by run; bars are 95%% intervals of their mean. Left of the line is better. A hollow mark means that the interval includes zero.";
    return new Figure(
        prefix + "differences", caption.formatted(ArmStyles.quoted(cells.get(0))), canvas);
  }

  private static Panel draw(Canvas canvas, Box box, List<ArmResults> cells, Metric metric) {
    List<SampleSummary> difference =
        cells.stream().map(cell -> cell.minus(cells.get(0), metric)).toList();
    DoubleSummaryStatistics ends =
        difference.stream()
            .flatMapToDouble(summary -> DoubleStream.of(summary.low(), summary.high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    AxisScale points = AxisScale.around(Math.min(0, ends.getMin()), Math.max(0, ends.getMax()), 3);
    AxisScale rows = new AxisScale(0.4 - cells.size(), -0.4, false, List.of(), "");
    Panel panel = new Panel(canvas, box, box, points, rows).xAxis(false);
    panel.segment(0, rows.low(), 0, rows.high(), SeriesStyle.solid(SeriesStyle.INK, 1));

    canvas.label(box.centre(), box.bottom() + 34, "middle", metric.title() + " (points)");
    for (int arm = 1; arm < cells.size(); arm++) {
      SampleSummary summary = difference.get(arm);
      SeriesStyle style = ArmStyles.style(cells.get(arm));
      panel.segment(summary.low(), -arm, summary.high(), -arm, style.solid(2));
      panel.marker(summary.mean(), -arm, style, summary.excludesZero());
    }
    return panel;
  }
}
