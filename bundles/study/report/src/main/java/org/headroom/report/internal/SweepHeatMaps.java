package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.simulation.Metric;

/** An arm's two counts over two axes of a sweep. */
final class SweepHeatMaps {
  /** Beyond this many values on an axis, the numbers do not fit in their squares. */
  private static final int MOST_NUMBERED = 10;

  private SweepHeatMaps() {}

  /** For each arm that two axes touch, a figure over its last two, at each value of its others. */
  static List<Figure> of(Results results, int most) {
    Experiment experiment = results.experiment();
    SweepShape shape = new SweepShape(experiment);
    List<Figure> figures = new ArrayList<>();
    for (int arm = 0; arm < experiment.arms().size(); arm++) {
      List<Integer> touching = shape.touching(arm);
      if (touching.size() < 2) {
        continue;
      }
      List<Integer> axes = touching.subList(touching.size() - 2, touching.size());
      Set<Map<String, String>> drawn = new HashSet<>();
      for (List<Integer> cases : shape.casesAlong(axes)) {
        if (figures.size() < most
            && drawn.add(experiment.conditions(cases.get(0), arm).settings())) {
          figures.add(draw("heat-map-" + (figures.size() + 1), results, arm, axes, cases));
        }
      }
    }
    return figures;
  }

  /** The cases are in the sweep's order, so the second axis varies faster. */
  private static Figure draw(
      String name, Results results, int arm, List<Integer> axes, List<Integer> cases) {
    Experiment experiment = results.experiment();
    List<ArmResults> cells = cases.stream().map(i -> results.cell(i, arm)).toList();
    List<String> rows =
        experiment.labels(axes.get(0), cases).stream()
            .map(label -> SvgFigure.fit(label, 110))
            .toList();
    List<String> columns = experiment.labels(axes.get(1), cases);
    AxisScale x = AxisScale.categories(columns);
    AxisScale y = AxisScale.categories(rows);
    String xName = ReportText.setting(experiment.axes().get(axes.get(1)));
    String yName = ReportText.setting(experiment.axes().get(axes.get(0)));
    SvgFigure figure = new SvgFigure(SvgFigure.WIDE, 2, 190 + Math.min(300, 40.0 * rows.size()));
    List<Metric> metrics =
        List.of(Metric.UTILITY_GAP, cells.get(0).conditions().congestionMetric());
    for (Metric metric : metrics) {
      Box cell = figure.cell(metrics.indexOf(metric)).inset(0, 0, 10, ColourRamp.KEY_HEIGHT);
      Panel panel = Panel.in(figure, cell, "", x, xName, y, yName);
      double[] values =
          cells.stream()
              .mapToDouble(each -> each.summary(RunStatistic.OVER_RUN, metric).mean())
              .toArray();
      ColourRamp ramp =
          ColourRamp.heatMap(panel, cell, values, columns.size(), ReportText.axis(metric));
      annotate(panel, ramp, values, columns.size());
    }
    List<Integer> touching = new SweepShape(experiment).touching(arm);
    String fixed =
        ReportText.at(
            experiment.caseName(
                cases.get(0), axis -> touching.contains(axis) && !axes.contains(axis)));
    String caption =
        "Means over the run under %s%s. Lower is better, and a frame marks the lowest.";
    return new Figure(name, caption.formatted(ArmStyles.quoted(cells.get(0)), fixed), figure);
  }

  private static void annotate(Panel panel, ColourRamp ramp, double[] values, int columns) {
    double least = StatUtils.min(values);
    SeriesStyle frame = SeriesStyle.line(SeriesStyle.INK, 2, "none");
    for (int i = 0; i < values.length; i++) {
      int y = i / columns;
      int x = i % columns;
      if (values[i] == least) {
        double[] xs = {x - 0.5, x + 0.5, x + 0.5, x - 0.5, x - 0.5};
        panel.line(xs, new double[] {y - 0.5, y - 0.5, y + 0.5, y + 0.5, y - 0.5}, frame);
      }
      if (Math.max(values.length / columns, columns) <= MOST_NUMBERED) {
        String ink = ramp.scale().fraction(values[i]) < 0.5 ? SeriesStyle.INK : "#fff";
        String template = "<text x='%s' y='%s' text-anchor='middle' fill='%s'>%s</text>";
        String text = ScoreColumn.format(values[i]);
        panel.figure().svg().shape(template, panel.px(x), panel.py(y) + 4, ink, text);
      }
    }
  }
}
