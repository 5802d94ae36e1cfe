package org.headroom.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.RecordedSeries;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Measure;
import org.headroom.simulation.Metric;

/** A measure over time: each arm's mean over the runs, in a band of one standard deviation. */
final class MetricCurves {

  static final String BANDS =
      "Lines are means over the runs; bands are one standard deviation either side.";

  /** In percent. An error above this may run off the scale, if it does not last. */
  private static final double SPIKE = 200;

  private MetricCurves() {}

  static Figure all(String prefix, List<ArmResults> cells) {
    String caption = "Each metric over time. %s Brief errors above 200%% may run off the scale.";
    return panels(prefix + "curves", caption.formatted(BANDS), cells, ArmResults.shown(cells));
  }

  /** For one column of a paper. */
  static Figure one(String prefix, List<ArmResults> cells, Metric metric) {
    return panels(prefix + metric, metric.title() + " over time. " + BANDS, cells, List.of(metric));
  }

  static Figure recorded(String prefix, List<ArmResults> cells, List<RecordedSeries> series) {
    String caption =
        "What the plugins recorded in each round. A number that is recorded link by link shows as its mean over the links. ";
    return panels(prefix + "recorded", caption + BANDS, cells, series);
  }

  private static Figure panels(
      String name, String caption, List<ArmResults> cells, List<? extends Measure> measures) {
    int count = measures.size();
    Canvas canvas =
        count == 1
            ? new Canvas(Canvas.ONE_COLUMN, 1, 290)
            : new Canvas(Canvas.WIDE, count == 2 || count == 4 ? 2 : 3, 240);
    ArmStyles.legend(canvas, cells, false);
    for (int i = 0; i < count; i++) {
      draw(canvas, canvas.cell(i), "", cells, measures.get(i), 0);
    }
    return new Figure(name, caption, canvas);
  }

  /** Draws into a cell of a figure, with a vertical axis that reaches at least this far. */
  static Panel draw(
      Canvas canvas,
      Box box,
      String title,
      List<ArmResults> cells,
      Measure measure,
      double atLeast) {
    List<List<SampleSummary>> series = cells.stream().map(cell -> cell.byRound(measure)).toList();
    int end = series.stream().mapToInt(List::size).max().orElseThrow();
    AxisScale x = AxisScale.within(0, end, box.width() < 300 ? 3 : 5);
    DoubleStream bands =
        series.stream()
            .flatMap(arm -> Stream.of(along(arm, -1), along(arm, 1)))
            .flatMapToDouble(Arrays::stream);
    AxisScale y =
        measure instanceof Metric metric
            ? ArmStyles.scale(
                metric, withoutSpikes(series, metric), Math.max(metric.ideal(), atLeast))
            : AxisScale.fitting(bands, 5);
    Panel panel =
        Panel.in(
            canvas, box, measure instanceof Metric ? title : measure.title(), x.named("Round"), y);
    for (int arm = 0; arm < cells.size(); arm++) {
      List<SampleSummary> own = series.get(arm);
      panel.band(along(own, -1), along(own, 1), ArmStyles.style(cells.get(arm)).colour());
    }
    if (measure == Metric.COVERAGE) {
      panel.segment(0, 95, end, 95, SeriesStyle.solid(SeriesStyle.INK, 0.7));
    }
    for (int arm = 0; arm < cells.size(); arm++) {
      panel.line(along(series.get(arm), 0), ArmStyles.style(cells.get(arm)));
    }
    return panel;
  }

  /** A belief that runs away for a few rounds must not flatten all the rest. */
  private static Stream<SampleSummary> withoutSpikes(
      List<List<SampleSummary>> series, Metric metric) {
    double usual =
        series.stream()
            .mapToDouble(arm -> StatUtils.percentile(along(arm, 0), 50))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    SampleSummary top =
        new SampleSummary(
            1, metric == Metric.REGRET ? Double.MAX_VALUE : Math.max(SPIKE, 2 * usual), 0);
    return series.stream()
        .flatMap(List::stream)
        .map(summary -> summary.mean() + summary.sd() > top.mean() ? top : summary);
  }

  private static double[] along(List<SampleSummary> series, int deviations) {
    return series.stream()
        .mapToDouble(summary -> summary.mean() + deviations * summary.sd())
        .toArray();
  }
}
