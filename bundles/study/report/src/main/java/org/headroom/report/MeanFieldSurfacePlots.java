package org.headroom.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.headroom.experiment.CsvRows;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;

/** The mean-field model's expected variance and objective, at the paper's settings. */
final class MeanFieldSurfacePlots {
  private static final int POINTS = 48;
  private static final double MEAN = 2.7;
  private static final double FIXED_QUIET_RISK = 0.01;
  private static final AxisScale PROBE_RISKS =
      AxisScale.within(0, 1, 5).named("pA, the risk on links that probe");
  private static final AxisScale SHARES = PROBE_RISKS.named("α, the share of links that probe");
  private static final AxisScale QUIET_RISKS =
      AxisScale.logarithmic(0.001, 0.5).named("pB, the risk on the other links");

  /** Values at the centres of a grid over pA and one more variable, by column and then by row. */
  private record Grid(AxisScale scale, String quantity, List<Map<String, Double>> points) {}

  private final String spread;
  private final UnaryOperator<Map<String, Double>> model;
  private final Map<String, Double> fixed;
  private final Map<String, Double> best;
  private final Grid variance;
  private final Grid objective;

  MeanFieldSurfacePlots(UnaryOperator<Map<String, Double>> model, String spread) {
    this.model = model;
    this.spread = spread;
    fixed = new HashMap<>(Map.of("mean", MEAN, "hops", 4.0, "neighbours", 20.0, "gamma", 0.99));
    fixed.put("variance", Math.pow(MEAN * Double.parseDouble(spread), 2));
    best = model.apply(fixed);
    variance = grid("alpha", SHARES, "expectedVariance", Map.of("pB", FIXED_QUIET_RISK));
    objective = grid("pB", QUIET_RISKS, "objective", Map.of("alpha", best("alpha")));
  }

  double best(String variable) {
    return requireNonNull(best.get(variable));
  }

  String optimum() {
    return String.format(
        Locale.ROOT,
        "pB = %.3f, with α = %.2f and pA = %.2f",
        best("pB"),
        best("alpha"),
        best("pA"));
  }

  Figure figure() {
    Canvas canvas = new Canvas(Canvas.WIDE, 2, 380);
    draw(canvas, 0, "Expected variance after one round", variance, "variance");
    Panel panel = draw(canvas, 1, "Objective", objective, "objective (lower is better)");
    panel.marker(best("pA"), best("pB"), SeriesStyle.series(2).withColour(SeriesStyle.INK), false);
    String caption =
        "The mean-field model at spread %s (variance %s), with routes of 4 links, 20 neighbours and γ = 0.99. On the left pB is 0.01. On the right α is at its best, and the ring marks the policy's choice: %s.";
    String prior = ReportText.number(requireNonNull(fixed.get("variance")));
    return new Figure(
        "surfaces-spread-" + spread, caption.formatted(spread, prior, optimum()), canvas);
  }

  static void table(List<MeanFieldSurfacePlots> all, CsvRows rows) {
    List<String> columns = List.of("alpha", "pA", "pB", "expectedVariance", "objective");
    rows.add("spread", "surface", columns);
    for (MeanFieldSurfacePlots plots : all) {
      for (Grid grid : List.of(plots.variance, plots.objective)) {
        for (Map<String, Double> point : grid.points()) {
          rows.add(plots.spread, grid.quantity(), columns.stream().map(point::get).toList());
        }
      }
    }
  }

  private Grid grid(String variable, AxisScale scale, String quantity, Map<String, Double> held) {
    List<Map<String, Double>> points = new ArrayList<>();
    for (int point = 0; point < POINTS * POINTS; point++) {
      int column = point / POINTS;
      Map<String, Double> question = new HashMap<>(fixed);
      question.putAll(held);
      question.put("pA", PROBE_RISKS.value((column + 0.5) / POINTS));
      question.put(variable, scale.value((point % POINTS + 0.5) / POINTS));
      points.add(model.apply(question));
    }
    return new Grid(scale, quantity, points);
  }

  private static Panel draw(Canvas canvas, int index, String title, Grid grid, String key) {
    double[] values =
        IntStream.range(0, POINTS * POINTS)
            .mapToObj(i -> grid.points().get(i % POINTS * POINTS + i / POINTS))
            .mapToDouble(point -> requireNonNull(point.get(grid.quantity())))
            .toArray();
    Box cell = canvas.cell(index).inset(0, 0, 10, ColourRamp.KEY_HEIGHT);
    Panel panel = Panel.in(canvas, cell, title, PROBE_RISKS, grid.scale());
    ColourRamp.heatMap(panel, values, POINTS, key);
    return panel;
  }
}
