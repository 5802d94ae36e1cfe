package org.headroom.report.internal;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Pen;
import org.headroom.report.internal.plot.Scale;
import org.headroom.report.internal.plot.Sheet;

/** How arms look, which is the same in every figure and table. */
final class Arms {
  /** The rate error flatters an arm that overloads, so overload and exposure follow it. */
  static final List<Metric> METRICS =
      List.of(
          Metric.E_LINKS,
          Metric.E_TIGHT,
          Metric.E_PLAN,
          Metric.COVERAGE,
          Metric.E_USERS,
          Metric.OVERLOAD,
          Metric.EXPOSED,
          Metric.UTILITY_GAP);

  /** The six that compare arms at a glance. Less is better in each. */
  static final List<Metric> LOSSES =
      List.of(
          Metric.E_LINKS,
          Metric.E_TIGHT,
          Metric.UTILITY_GAP,
          Metric.E_USERS,
          Metric.OVERLOAD,
          Metric.EXPOSED);

  private Arms() {}

  static String name(Cell cell) {
    return cell.arm().label() + (cell.conditions().isOracle() ? " (reference)" : "");
  }

  /** For a sentence, in which a bare name such as default would read as a word. */
  static String quoted(Cell cell) {
    return "“" + cell.arm().label() + "”";
  }

  static Pen pen(List<Cell> cells, int arm) {
    Pen pen = Pen.series(arm);
    return cells.get(arm).conditions().isOracle() ? pen.withColour(Pen.GREY) : pen;
  }

  static Sheet legend(Sheet sheet, List<Cell> cells, boolean markers) {
    for (int arm = 0; arm < cells.size(); arm++) {
      sheet.legend(
          name(cells.get(arm)), markers ? pen(cells, arm) : pen(cells, arm).withoutMarker());
    }
    return sheet;
  }

  /** From 0, or below if a value is, to the highest mean plus its sd; a share ends at 100. */
  static Scale scale(Metric metric, Stream<Spread> spreads, double atLeast) {
    List<Spread> finite =
        spreads.filter(spread -> Double.isFinite(spread.mean() + spread.sd())).toList();
    double low = finite.stream().mapToDouble(Spread::mean).min().orElse(0);
    double high =
        Math.max(
            atLeast,
            finite.stream().mapToDouble(spread -> spread.mean() + spread.sd()).max().orElse(1));
    boolean share =
        metric == Metric.COVERAGE || metric == Metric.EXPOSED || metric == Metric.OVERLOAD;
    return Scale.around(low < -0.01 ? low : 0, share ? Math.min(100, high) : high, 5);
  }
}
