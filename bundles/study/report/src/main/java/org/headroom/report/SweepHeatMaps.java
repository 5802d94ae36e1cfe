package org.headroom.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Label;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** An arm's two counts over two axes of a sweep, in cases whose second axis varies faster. */
record SweepHeatMaps(Results results, int arm, List<Integer> axes, List<Integer> cases) {
  /** Beyond this many values on an axis, the numbers do not fit in their squares. */
  private static final int MOST_NUMBERED = 10;

  /** For each arm that two axes touch, a figure over its last two, at each value of its others. */
  static List<Figure> of(Results results, int most) {
    Experiment experiment = results.experiment();
    SweepShape shape = new SweepShape(results);
    List<Figure> figures = new ArrayList<>();
    for (int arm = 0; arm < experiment.arms().size(); arm++) {
      List<Integer> touching = shape.touching(arm);
      if (touching.size() < 2) {
        continue;
      }
      List<Integer> axes = touching.subList(touching.size() - 2, touching.size());
      Set<Map<String, String>> drawn = new HashSet<>();
      for (List<Integer> cases : experiment.casesAlong(axes)) {
        int first = cases.get(0);
        if (figures.size() < most && drawn.add(experiment.conditions(first, arm).settings())) {
          String fixed = experiment.caseName(first, i -> touching.contains(i) && !axes.contains(i));
          String name = "heat-map-" + (figures.size() + 1);
          figures.add(new SweepHeatMaps(results, arm, axes, cases).draw(name, fixed));
        }
      }
    }
    return figures;
  }

  private Figure draw(String name, String fixed) {
    Experiment experiment = results.experiment();
    List<ArmResults> cells = cases.stream().map(i -> results.cell(i, arm)).toList();
    List<String> rows =
        experiment.labels(axes.get(0), cases).stream().map(label -> Label.fit(label, 110)).toList();
    List<String> columns = experiment.labels(axes.get(1), cases);
    AxisScale x =
        AxisScale.categories(columns).named(ReportText.setting(experiment.axes().get(axes.get(1))));
    AxisScale y =
        AxisScale.categories(rows).named(ReportText.setting(experiment.axes().get(axes.get(0))));
    Canvas canvas = new Canvas(Canvas.WIDE, 2, 190 + Math.min(300, 40.0 * rows.size()));
    List<Metric> metrics =
        List.of(Metric.UTILITY_GAP, cells.get(0).conditions().congestionMetric());
    for (Metric metric : metrics) {
      Box cell = canvas.cell(metrics.indexOf(metric)).inset(0, 0, 10, ColourRamp.KEY_HEIGHT);
      Panel panel = Panel.in(canvas, cell, "", x, y);
      double[] values = cells.stream().mapToDouble(each -> each.summary(metric).mean()).toArray();
      ColourRamp ramp = ColourRamp.heatMap(panel, values, columns.size(), ReportText.axis(metric));
      annotate(panel, ramp, values, columns.size());
    }

    String caption =
        "Means over the run under %s%s. Lower is better, and a frame marks the lowest.";
    return new Figure(
        name, caption.formatted(ArmStyles.quoted(cells.get(0)), ReportText.at(fixed)), canvas);
  }

  private static void annotate(Panel panel, ColourRamp ramp, double[] values, int columns) {
    double least = StatUtils.min(values);
    SeriesStyle frame = SeriesStyle.solid(SeriesStyle.INK, 2);
    for (int i = 0; i < values.length; i++) {
      int y = i / columns;
      int x = i % columns;
      if (values[i] == least) {
        double[] xs = {x - 0.5, x + 0.5, x + 0.5, x - 0.5, x - 0.5};
        panel.line(xs, new double[] {y - 0.5, y - 0.5, y + 0.5, y + 0.5, y - 0.5}, frame);
      }
      if (Math.max(values.length / columns, columns) <= MOST_NUMBERED) {
        Label.Look look =
            ramp.scale().fraction(values[i]) < 0.5 ? Label.Look.PLAIN : Label.Look.WHITE;
        String text = ScoreColumn.format(values[i]);
        panel.canvas().label(new Label(panel.px(x), panel.py(y) + 4, "middle", look, text, 100));
      }
    }
  }
}
