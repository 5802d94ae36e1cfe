package org.headroom.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.experiment.Arm;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.SampleSummary;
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

  private TradeOffPlot() {}

  /** Draws some cells, each in the style of its arm. Either frontier may be empty. */
  static Figure of(
      List<ArmResults> arms, List<ArmResults> cells, Frontier informed, Frontier byRisk) {
    SvgFigure figure = new SvgFigure(SvgFigure.ONE_COLUMN, 1, 330);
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
    AxisScale across = scale(cells, ArmResults::congested, byRisk, Frontier.Point::congested, 0);
    AxisScale up =
        scale(
            cells,
            ArmResults::lost,
            byRisk,
            Frontier.Point::lost,
            line ? informed.lostAt(across.high() / 20) : 0);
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
              .filter(x -> informed.lostAt(x) <= up.high())
              .toArray();
      panel.line(xs, Arrays.stream(xs).map(informed::lostAt).toArray(), INFORMED);
    }
    LabelPlacer labels = new LabelPlacer(figure, panel.box());
    cells.forEach(
        cell -> labels.avoid(panel.px(cell.congested().mean()), panel.py(cell.lost().mean()), 6));
    drawRisks(panel, byRisk, labels);
    List<Arm> order = arms.stream().map(ArmResults::arm).toList();
    // In a sweep, the bars of so many marks would hide them.
    boolean sweep = cells.size() > arms.size();
    cells.forEach(
        cell -> drawArm(panel, cell, ArmStyles.style(arms, order.indexOf(cell.arm())), !sweep));
    return new Figure("trade-off", caption(sweep, informed, byRisk), figure);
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

  private static void drawArm(Panel panel, ArmResults cell, SeriesStyle style, boolean bars) {
    SampleSummary x = cell.congested();
    SampleSummary y = cell.lost();
    if (bars && x.runs() > 1) {
      SeriesStyle bar = style.solid(1);
      panel.segment(x.low(), y.mean(), x.high(), y.mean(), bar);
      panel.segment(x.mean(), y.low(), x.mean(), y.high(), bar);
    }
    panel.marker(x.mean(), y.mean(), style, true);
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

  private static String caption(boolean sweep, Frontier informed, Frontier byRisk) {
    return "What each arm trades, as means over the run. Nearer the origin is better."
        + (sweep ? " An arm has a mark for each case." : " Bars are 95% intervals.")
        + (informed.points().size() > 1
            ? " The solid line is a controller that knows the capacities: the loss below it is safety margin, and an arm's height above it is the cost of learning."
            : informed.isEmpty()
                ? ""
                : " A controller that knew the truth would be at the origin, so all loss is the cost of learning.")
        + (byRisk.isEmpty()
            ? ""
            : " The dashed line is the default at the marked values of its risk, from up to three runs each.");
  }
}
