package org.headroom.report;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** How arms look, which is the same in every figure and table. */
final class ArmStyles {
  /** The six that compare arms at a glance. Less is better in each. */
  static final List<Metric> LOSSES = Metric.SHOWN.subList(0, 6);

  private ArmStyles() {}

  static String name(ArmResults results) {
    return results.arm().label() + (results.conditions().isOracle() ? " (reference)" : "");
  }

  /** For a sentence, in which a bare name such as default would read as a word. */
  static String quoted(ArmResults results) {
    return "'" + results.arm().label() + "'";
  }

  static SeriesStyle style(ArmResults cell) {
    SeriesStyle style = SeriesStyle.series(cell.armIndex());
    return cell.conditions().isOracle() ? style.withColour(SeriesStyle.GREY) : style;
  }

  static void legend(Canvas canvas, List<ArmResults> cells, boolean markers) {
    cells.forEach(
        cell -> canvas.legend(name(cell), markers ? style(cell) : style(cell).withoutMarker()));
  }

  /** How many panels go in a row when each arm has one; a fourth does not stand alone. */
  static int columns(List<ArmResults> cells) {
    return cells.size() == 4 ? 4 : 3;
  }

  /** From 0, or below if a value is, to the highest mean plus its sd; a share ends at 100. */
  static AxisScale scale(Metric metric, Stream<SampleSummary> summaries, double atLeast) {
    List<SampleSummary> finite =
        summaries.filter(summary -> Double.isFinite(summary.mean() + summary.sd())).toList();
    double low = finite.stream().mapToDouble(SampleSummary::mean).min().orElse(0);
    double top = finite.stream().mapToDouble(each -> each.mean() + each.sd()).max().orElse(1);
    double high = Math.max(atLeast, top);
    boolean share =
        metric == Metric.COVERAGE || RunStatistic.usual(metric) == RunStatistic.OVER_RUN;
    return AxisScale.around(low < -0.01 ? low : 0, share ? Math.min(100, high) : high, 5)
        .named(ReportText.axis(metric));
  }
}
