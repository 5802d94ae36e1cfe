package org.headroom.report;

import static java.util.stream.Collectors.joining;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.Results;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Label;
import org.headroom.report.internal.plot.LabelPlacer;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** Utility lost against flows congested: each arm, and the frontiers that it can be set against. */
final class TradeOffPlot {
  private static final SeriesStyle INFORMED = SeriesStyle.solid(SeriesStyle.INK, 1.3);
  private static final SeriesStyle BY_RISK = SeriesStyle.line(SeriesStyle.GREY, 1.3, "5 3");

  /** Up to here, the marks and their labels fit one column of a paper. */
  private static final int FEW_MARKS = 8;

  private TradeOffPlot() {}

  /** Draws each cell that differs from the others. Either frontier may be empty. */
  static Figure of(Results results, Frontier byRisk) {
    SweepShape shape = new SweepShape(results);
    List<ArmResults> arms = results.cells(0);
    List<ArmResults> cells = shape.rows();
    Frontier informed = results.informed();
    boolean sweep = cells.size() > arms.size();
    Canvas canvas =
        cells.size() > FEW_MARKS
            ? new Canvas(Canvas.WIDE, 1, 520)
            : new Canvas(Canvas.ONE_COLUMN, 1, 330);
    for (ArmResults arm : arms) {
      String role = arm.isOptimalLearning() ? " (optimal learning)" : "";
      canvas.legend(ArmStyles.name(arm) + role, ArmStyles.style(arm).markerOnly());
    }
    if (!byRisk.isEmpty()) {
      canvas.legend("default, as its risk varies", BY_RISK);
    }
    boolean line = informed.points().size() > 1;
    if (line) {
      canvas.legend("capacities known", INFORMED);
    }
    Metric congestion = cells.get(0).conditions().congestionMetric();
    double[] riskXs = byRisk.points().stream().mapToDouble(Frontier.Point::congested).toArray();
    double[] riskYs = byRisk.points().stream().mapToDouble(Frontier.Point::lost).toArray();
    // The settings of a sweep may differ by little, so its axes need not start at the origin.
    DoubleStream left = sweep ? DoubleStream.empty() : DoubleStream.of(0, 1);
    AxisScale across =
        scale(cells.stream().map(ArmResults::congested), riskXs, left)
            .named(ReportText.axis(congestion));
    double margin = line ? informed.lostAt(across.high() / 20) : 1;
    DoubleStream below = sweep ? DoubleStream.empty() : DoubleStream.of(0, margin);
    AxisScale up =
        scale(cells.stream().map(ArmResults::lost), riskYs, below)
            .named(ReportText.axis(Metric.UTILITY_GAP));
    Panel panel = Panel.in(canvas, canvas.cell(0), "", across, up);
    if (line) {
      double[] xs =
          IntStream.rangeClosed(0, 200)
              .mapToDouble(i -> across.value(i / 200.0))
              .filter(x -> informed.lostAt(x) <= up.high() && informed.lostAt(x) >= up.low())
              .toArray();
      panel.line(xs, Arrays.stream(xs).map(informed::lostAt).toArray(), INFORMED);
    }
    LabelPlacer labels = new LabelPlacer(canvas, panel.box());
    Function<ArmResults, Point2D> at =
        cell -> panel.at(cell.congested().mean(), cell.lost().mean());
    cells.forEach(cell -> labels.avoid(at.apply(cell), 6));
    panel.line(riskXs, riskYs, BY_RISK);
    panel.dots(riskXs, riskYs, SeriesStyle.GREY, 5);
    for (Frontier.Point point : byRisk.points()) {
      labels.beside(panel.at(point.congested(), point.lost()), AxisScale.label(point.setting()));
    }
    cells.forEach(cell -> drawArm(panel, cell));
    for (ArmResults cell : sweep ? cells : List.<ArmResults>of()) {
      Stream<String> own = shape.labels(cell).stream().filter(one -> !one.equals(SweepShape.ANY));
      labels.beside(at.apply(cell), own.map(one -> Label.fit(one, 90)).collect(joining(" · ")));
    }
    return new Figure("trade-off", caption(results, byRisk), canvas);
  }

  private static void drawArm(Panel panel, ArmResults cell) {
    SeriesStyle style = ArmStyles.style(cell);
    SampleSummary x = cell.congested();
    SampleSummary y = cell.lost();
    if (x.runs() > 1) {
      SeriesStyle bar = style.solid(0.6);
      panel.segment(x.low(), y.mean(), x.high(), y.mean(), bar);
      panel.segment(x.mean(), y.low(), x.mean(), y.high(), bar);
    }
    panel.marker(x.mean(), y.mean(), style, true);
  }

  /** Around the marks, their bars, a frontier and some more values, but within 0 and 100. */
  private static AxisScale scale(
      Stream<SampleSummary> marks, double[] frontier, DoubleStream more) {
    DoubleStream bars =
        marks.flatMapToDouble(each -> DoubleStream.of(each.mean(), each.low(), each.high()));
    DoubleStream all =
        Stream.of(bars, DoubleStream.of(frontier), more).flatMapToDouble(each -> each);
    return AxisScale.fitting(
        all.filter(Double::isFinite).map(value -> Math.max(0, Math.min(100, value))), 5);
  }

  private static String caption(Results results, Frontier byRisk) {
    Frontier informed = results.informed();
    String axes = String.join(" · ", results.experiment().axes());
    return "What each arm trades, as means over the run with 95% intervals. Lower left is better."
        + (axes.isEmpty() ? "" : " Where there is room, a mark is labelled with its " + axes + ".")
        + (informed.points().size() > 1
            ? " The solid line is a controller that knows the capacities: the loss below it is safety margin, and an arm's height above it is the cost of learning."
            : informed.isEmpty()
                ? ""
                : " A controller that knew the truth would be at the origin, so all loss is the cost of learning.")
        + (byRisk.isEmpty()
            ? ""
            : " The dashed line is the default at the marked values of its risk, from one to three runs each.");
  }
}
