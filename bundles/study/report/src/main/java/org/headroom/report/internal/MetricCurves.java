package org.headroom.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.RunConditions;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.simulation.Metric;

/** A metric over time: each arm's mean over the runs, in a band of one standard deviation. */
final class MetricCurves {

  static final String BANDS =
      "Lines are means over the runs; bands are one standard deviation either side.";

  /** In percent. An error above this may run off the scale, if it does not last. */
  private static final double SPIKE = 200;

  private MetricCurves() {}

  static Figure all(String prefix, List<ArmResults> cells) {
    SvgFigure figure = ArmStyles.legend(new SvgFigure(SvgFigure.WIDE, 3, 240), cells, false);
    List<Metric> metrics = ArmStyles.metrics(cells);
    for (int i = 0; i < metrics.size(); i++) {
      draw(figure, figure.cell(i), "", cells, metrics.get(i), 0);
    }
    return new Figure(
        prefix + "curves",
        "Each metric over time. " + BANDS + " Brief errors above 200% may run off the scale.",
        figure);
  }

  /** For one column of a paper. */
  static Figure one(String prefix, List<ArmResults> cells, Metric metric) {
    SvgFigure figure = ArmStyles.legend(new SvgFigure(SvgFigure.ONE_COLUMN, 1, 290), cells, false);
    draw(figure, figure.cell(0), "", cells, metric, 0);
    return new Figure(prefix + metric, metric.title() + " over time. " + BANDS, figure);
  }

  /** Draws into a cell of a figure, with a vertical axis that reaches at least this far. */
  static Panel draw(
      SvgFigure figure,
      Box box,
      String title,
      List<ArmResults> cells,
      Metric metric,
      double atLeast) {
    List<List<SampleSummary>> series =
        cells.stream()
            .map(
                cell ->
                    Arrays.stream(Panel.thinned(cell.conditions().rounds()))
                        .mapToObj(round -> cell.inRound(round, metric))
                        .toList())
            .toList();
    double end = cells.stream().mapToInt(cell -> cell.conditions().rounds()).max().orElseThrow();

    AxisScale y =
        ArmStyles.scale(metric, withoutSpikes(series), metric == Metric.COVERAGE ? 100 : atLeast);
    Panel panel =
        Panel.in(
            figure,
            box,
            title,
            AxisScale.within(0, end, box.width() < 300 ? 3 : 5),
            "Round",
            y,
            ReportText.axis(metric));
    for (int arm = 0; arm < cells.size(); arm++) {
      panel.band(
          rounds(cells.get(arm).conditions()),
          along(series.get(arm), -1),
          along(series.get(arm), 1),
          ArmStyles.style(cells, arm).colour());
    }
    if (metric == Metric.COVERAGE) {
      panel.segment(0, 95, end, 95, SeriesStyle.line(SeriesStyle.INK, 0.7, "none"));
    }
    for (int arm = 0; arm < cells.size(); arm++) {
      panel.line(
          rounds(cells.get(arm).conditions()),
          along(series.get(arm), 0),
          ArmStyles.style(cells, arm));
    }
    return panel;
  }

  /** A belief that runs away for a few rounds must not flatten all the rest. */
  private static Stream<SampleSummary> withoutSpikes(List<List<SampleSummary>> series) {
    double usual =
        series.stream()
            .mapToDouble(
                arm ->
                    Arrays.stream(along(arm, 0))
                        .sorted()
                        .skip(arm.size() / 2)
                        .findFirst()
                        .orElse(0))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    SampleSummary top = new SampleSummary(1, Math.max(SPIKE, 2 * usual), 0);
    return series.stream()
        .flatMap(List::stream)
        .map(summary -> summary.mean() + summary.sd() > top.mean() ? top : summary);
  }

  /** The rounds that are drawn, counted from 0. */
  static double[] rounds(RunConditions conditions) {
    return Arrays.stream(Panel.thinned(conditions.rounds())).asDoubleStream().toArray();
  }

  static double[] along(List<SampleSummary> series, int deviations) {
    return series.stream()
        .mapToDouble(summary -> summary.mean() + deviations * summary.sd())
        .toArray();
  }
}
