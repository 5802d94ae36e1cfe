package org.headroom.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.Results;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.LabelPlacer;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.simulation.Metric;

/** Utility lost against flows congested: each arm, and the frontiers that it can be set against. */
final class TradeOffPlot {
  private static final SeriesStyle INFORMED = SeriesStyle.line(SeriesStyle.INK, 1.3, "none");
  private static final SeriesStyle BY_RISK = SeriesStyle.line(SeriesStyle.GREY, 1.3, "5 3");

  /** Up to here, the marks and their labels fit one column of a paper. */
  private static final int FEW_MARKS = 8;

  private TradeOffPlot() {}

  /** Draws each cell that differs from the others. Either frontier may be empty. */
  static Figure of(Results results, Frontier byRisk) {
    SweepShape shape = new SweepShape(results.experiment());
    List<ArmResults> arms = results.cells(0);
    List<ArmResults> cells = shape.rivals(results).stream().flatMap(List::stream).toList();
    Frontier informed = results.informed();
    boolean sweep = cells.size() > arms.size();
    SvgFigure figure =
        cells.size() > FEW_MARKS
            ? new SvgFigure(SvgFigure.WIDE, 1, 520)
            : new SvgFigure(SvgFigure.ONE_COLUMN, 1, 330);
    for (int arm = 0; arm < arms.size(); arm++) {
      String role = arms.get(arm).conditions().isOracle() ? "" : arms.get(arm).role();
      figure.legend(
          ArmStyles.name(arms.get(arm)) + (role.isEmpty() ? "" : " (" + role + ")"),
          ArmStyles.style(arms, arm).markerOnly());
    }
    if (!byRisk.isEmpty()) {
      figure.legend("default, as its risk varies", BY_RISK);
    }
    boolean line = informed.points().size() > 1;
    if (line) {
      figure.legend("capacities known", INFORMED);
    }
    AxisScale across =
        sweep
            ? closeUp(cells, ArmResults::congested)
            : scale(cells, ArmResults::congested, byRisk, Frontier.Point::congested, 0);
    double margin = line ? informed.lostAt(across.high() / 20) : 0;
    AxisScale up =
        sweep
            ? closeUp(cells, ArmResults::lost)
            : scale(cells, ArmResults::lost, byRisk, Frontier.Point::lost, margin);
    Panel panel =
        Panel.in(
            figure,
            figure.cell(0),
            "",
            across,
            ReportText.axis(cells.get(0).conditions().congestionMetric()),
            up,
            ReportText.axis(Metric.UTILITY_GAP));
    if (line) {
      double[] xs =
          IntStream.rangeClosed(0, 200)
              .mapToDouble(i -> across.value(i / 200.0))
              .filter(x -> informed.lostAt(x) <= up.high() && informed.lostAt(x) >= up.low())
              .toArray();
      panel.line(xs, Arrays.stream(xs).map(informed::lostAt).toArray(), INFORMED);
    }
    LabelPlacer labels = new LabelPlacer(figure, panel.box());
    cells.forEach(
        cell -> labels.avoid(panel.px(cell.congested().mean()), panel.py(cell.lost().mean()), 6));
    drawRisks(panel, byRisk, labels);
    for (ArmResults cell : cells) {
      drawArm(panel, cell, ArmStyles.style(arms, results.experiment().arms().indexOf(cell.arm())));
    }
    for (ArmResults cell : sweep ? cells : List.<ArmResults>of()) {
      String values =
          shape.labels(cell).stream()
              .filter(label -> !label.equals(SweepShape.ANY))
              .collect(joining(" · "));
      labels.beside(panel.px(cell.congested().mean()), panel.py(cell.lost().mean()), values);
    }
    return new Figure("trade-off", caption(results, byRisk), figure);
  }

  private static void drawRisks(Panel panel, Frontier byRisk, LabelPlacer labels) {
    double[] xs = byRisk.points().stream().mapToDouble(Frontier.Point::congested).toArray();
    double[] ys = byRisk.points().stream().mapToDouble(Frontier.Point::lost).toArray();
    if (xs.length > 0) {
      panel.line(xs, ys, BY_RISK);
      panel.dots(xs, ys, SeriesStyle.GREY, 5);
    }
    byRisk
        .points()
        .forEach(
            point ->
                labels.beside(
                    panel.px(point.congested()),
                    panel.py(point.lost()),
                    AxisScale.label(point.setting())));
  }

  private static void drawArm(Panel panel, ArmResults cell, SeriesStyle style) {
    SampleSummary x = cell.congested();
    SampleSummary y = cell.lost();
    if (x.runs() > 1) {
      SeriesStyle bar = style.solid(0.6);
      panel.segment(x.low(), y.mean(), x.high(), y.mean(), bar);
      panel.segment(x.mean(), y.low(), x.mean(), y.high(), bar);
    }
    panel.marker(x.mean(), y.mean(), style, true);
  }

  /** Around the marks and their bars, since the settings of a sweep may differ by little. */
  private static AxisScale closeUp(
      List<ArmResults> cells, Function<ArmResults, SampleSummary> ofCell) {
    return AxisScale.fitting(
        cells.stream()
            .map(ofCell)
            .flatMapToDouble(each -> DoubleStream.of(each.mean(), each.low(), each.high()))
            .filter(Double::isFinite)
            .map(value -> Math.max(0, Math.min(100, value))),
        5);
  }

  /** From 0 to a little past the furthest point, and never past 100. */
  private static AxisScale scale(
      List<ArmResults> cells,
      Function<ArmResults, SampleSummary> ofCell,
      Frontier frontier,
      ToDoubleFunction<Frontier.Point> ofPoint,
      double atLeast) {
    double most =
        DoubleStream.concat(
                cells.stream().mapToDouble(cell -> ofCell.apply(cell).mean()),
                frontier.points().stream().mapToDouble(ofPoint))
            .max()
            .orElseThrow();
    return AxisScale.around(0, Math.min(100, 1.1 * Math.max(1, Math.max(atLeast, most))), 5);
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
