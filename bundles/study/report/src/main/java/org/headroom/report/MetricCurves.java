package org.headroom.report;

import static org.apache.commons.math3.stat.StatUtils.percentile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
record MetricCurves(List<ArmResults> cells) {
  static final String BANDS =
      "Lines are means over the runs; bands are one standard deviation either side.";

  /** In percent. An error above this may run off the scale, if it does not last. */
  private static final double SPIKE = 200;

  Figure all(String prefix) {
    String caption = "Each metric over time. %s Brief errors above 200%% may run off the scale.";
    return panels(prefix + "curves", caption.formatted(BANDS), ArmResults.shown(cells));
  }

  /** For one column of a paper. */
  Figure one(Metric metric) {
    return panels(metric.toString(), metric.title() + " over time. " + BANDS, List.of(metric));
  }

  Figure recorded(String prefix, List<RecordedSeries> series) {
    String caption =
        "What the plugins recorded in each round. A number that is recorded link by link shows as its mean over the links. ";
    return panels(prefix + "recorded", caption + BANDS, series);
  }

  private Figure panels(String name, String caption, List<? extends Measure> measures) {
    int count = measures.size();
    Canvas canvas =
        count == 1
            ? new Canvas(Canvas.ONE_COLUMN, 1, 290)
            : new Canvas(Canvas.WIDE, count == 2 || count == 4 ? 2 : 3, 240);
    ArmStyles.legend(canvas, cells, false);
    for (int i = 0; i < count; i++) {
      draw(canvas, canvas.cell(i), "", measures.get(i), 0);
    }
    return new Figure(name, caption, canvas);
  }

  /** Draws into a cell of a figure, with a vertical axis that reaches at least this far. */
  Panel draw(Canvas canvas, Box box, String title, Measure measure, double atLeast) {
    List<List<SampleSummary>> series = cells.stream().map(cell -> cell.byRound(measure)).toList();
    int end = series.stream().mapToInt(List::size).max().orElseThrow();
    AxisScale x = AxisScale.within(0, end, box.width() < 300 ? 3 : 5).named("Round");
    Panel panel =
        measure instanceof Metric metric
            ? Panel.in(canvas, box, title, x, scale(series, metric, atLeast))
            : Panel.in(canvas, box, measure.title(), x, scale(series));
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

  /** Around the bands of a recorded number. */
  private static AxisScale scale(List<List<SampleSummary>> series) {
    Stream<double[]> edges =
        series.stream().flatMap(arm -> Stream.of(along(arm, -1), along(arm, 1)));
    return AxisScale.fitting(edges.flatMapToDouble(Arrays::stream), 5);
  }

  /** A belief that runs away for a few rounds must not flatten all the rest. */
  private static AxisScale scale(List<List<SampleSummary>> series, Metric metric, double atLeast) {
    DoubleStream medians = series.stream().mapToDouble(arm -> percentile(along(arm, 0), 50));
    double usual = medians.filter(Double::isFinite).max().orElse(0);
    double top = metric == Metric.REGRET ? Double.MAX_VALUE : Math.max(SPIKE, 2 * usual);
    Stream<SampleSummary> capped =
        series.stream()
            .flatMap(List::stream)
            .map(each -> each.mean() + each.sd() > top ? new SampleSummary(1, top, 0) : each);
    return ArmStyles.scale(metric, capped, Math.max(metric.ideal(), atLeast));
  }

  private static double[] along(List<SampleSummary> series, int deviations) {
    return series.stream().mapToDouble(each -> each.mean() + deviations * each.sd()).toArray();
  }
}
