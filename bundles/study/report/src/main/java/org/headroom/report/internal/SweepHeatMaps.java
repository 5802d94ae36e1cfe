package org.headroom.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Markup;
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
    List<List<String>> labels =
        axes.stream()
            .map(
                axis ->
                    cases.stream()
                        .map(i -> experiment.cases().get(i).get(axis))
                        .distinct()
                        .toList())
            .toList();
    SvgFigure figure =
        new SvgFigure(SvgFigure.WIDE, 2, 190 + Math.min(300, 40.0 * labels.get(0).size()));
    List<Metric> metrics =
        List.of(Metric.UTILITY_GAP, cells.get(0).conditions().congestionMetric());
    double margin =
        Math.min(110, labels.get(0).stream().mapToDouble(SvgFigure::widthOf).max().orElseThrow());
    for (int i = 0; i < metrics.size(); i++) {
      Metric metric = metrics.get(i);
      Box cell = figure.cell(i);
      Panel panel =
          Panel.in(
              figure,
              cell.inset(0, 0, 10, 54),
              margin + 36,
              "",
              AxisScale.categories(labels.get(1)),
              ReportText.setting(experiment.axes().get(axes.get(1))),
              AxisScale.categories(
                  labels.get(0).stream().map(label -> SvgFigure.fit(label, margin + 1)).toList()),
              ReportText.setting(experiment.axes().get(axes.get(0))));
      fill(
              panel,
              cells.stream()
                  .mapToDouble(each -> each.summary(RunStatistic.OVER_RUN, metric).mean())
                  .toArray(),
              labels.get(1).size())
          .key(
              figure,
              new Box(panel.box().left(), cell.bottom() - 46, panel.box().width(), 10),
              ReportText.axis(metric));
    }
    String fixed =
        new SweepShape(experiment)
            .touching(arm).stream()
                .filter(axis -> !axes.contains(axis))
                .map(
                    axis ->
                        ", at "
                            + experiment.axes().get(axis)
                            + " "
                            + experiment.cases().get(cases.get(0)).get(axis))
                .collect(joining());
    return new Figure(
        name,
        "Means over the run under %s%s. Lower is better, and a frame marks the lowest."
            .formatted(ArmStyles.quoted(cells.get(0)), fixed),
        figure);
  }

  private static ColourRamp fill(Panel panel, double[] values, int columns) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    ColourRamp ramp = new ColourRamp(AxisScale.within(range.getMin(), range.getMax(), 4));
    int rows = values.length / columns;
    Markup svg = panel.figure().svg();
    double width = panel.box().width() / columns;
    double height = panel.box().height() / rows;
    for (int i = 0; i < values.length; i++) {
      int row = i / columns;
      double x = panel.px(i % columns);
      double y = panel.py(row);
      svg.empty(
          "rect",
          "x",
          x - width / 2 + 1,
          "y",
          y - height / 2 + 1,
          "width",
          Math.max(0.5, width - 2),
          "height",
          Math.max(0.5, height - 2),
          "fill",
          ramp.colour(values[i]),
          "stroke",
          values[i] == range.getMin() ? SeriesStyle.INK : "none",
          "stroke-width",
          2);
      if (Math.max(rows, columns) <= MOST_NUMBERED) {
        svg.element(
            "text",
            ScoreColumn.format(values[i]),
            "x",
            x,
            "y",
            y + 4,
            "text-anchor",
            "middle",
            "fill",
            ramp.scale().fraction(values[i]) < 0.5 ? SeriesStyle.INK : "#fff");
      }
    }
    return ramp;
  }
}
