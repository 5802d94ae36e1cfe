package org.headroom.report;

import java.util.List;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.report.PaperClaim.Stated;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** The paper's plots, redrawn from our runs: a row for each spread, its numbers in the margin. */
final class PaperFigures {
  private static final List<Metric> ERRORS = List.of(Metric.E_LINKS, Metric.E_USERS);

  private static final int MARGIN = 78;
  private static final String MARKS =
      " The black marks in the margin are the numbers in the paper's text.";

  private PaperFigures() {}

  static List<Figure> errors(Results results) {
    Canvas errors = draw(results, ERRORS, PaperClaims.OVER_TIME);
    String strain =
        "What the paper does not plot: the share of links that are overloaded, and of flows that cross a congested link, in the same runs.";
    return List.of(
        new Figure("errors", "Both errors over time. " + MetricCurves.BANDS + MARKS, errors),
        new Figure(
            "strain", strain, draw(results, List.of(Metric.OVERLOAD, Metric.EXPOSED), List.of())));
  }

  static Figure sizes(Results results) {
    String caption = "Both errors in the last round, by the size of the network. ";
    Canvas canvas = draw(results, ERRORS, PaperClaims.BY_SIZE);
    return new Figure("sizes", caption + SweepTrendPlots.BARS + MARKS, canvas);
  }

  static Figure routes(Results results) {
    String caption = "Both errors in the last round, by the mean length of a route. ";
    return new Figure("routes", caption + SweepTrendPlots.BARS, draw(results, ERRORS, List.of()));
  }

  /** Two metrics, each with its marks: along the axis after the spread, or else over time. */
  private static Canvas draw(Results results, List<Metric> metrics, List<Stated> stated) {
    Experiment experiment = results.experiment();
    boolean byCase = experiment.axes().size() > 1;
    Canvas canvas = new Canvas(Canvas.WIDE, 2, 280);
    ArmStyles.legend(canvas, results.cells(0), byCase);
    List<List<Integer>> rows = experiment.casesAlong(List.of(1));
    for (int i = 0; i < 2 * rows.size(); i++) {
      List<Integer> cases = rows.get(i / 2);
      Metric metric = metrics.get(i % 2);
      List<Stated> marks = stated.stream().filter(each -> each.metric() == metric).toList();
      Box box = canvas.cell(i).inset(0, 0, marks.isEmpty() ? 0 : MARGIN, 0);
      String title = "Spread of the prior: " + experiment.labels(0, cases).get(0);
      double highest = marks.stream().mapToDouble(Stated::high).max().orElse(0);
      Panel panel =
          byCase
              ? new SweepTrendPlots(results, cases).draw(canvas, box, title, metric, highest)
              : new MetricCurves(results.cells(cases.get(0)))
                  .draw(canvas, box, title, metric, highest);
      mark(panel, marks);
    }
    return canvas;
  }

  private static void mark(Panel panel, List<Stated> marks) {
    Canvas canvas = panel.canvas();
    double x = panel.box().right() + 8;
    canvas.label(x, panel.box().top() - 9, "start", marks.isEmpty() ? "" : "paper:");
    for (Stated stated : marks) {
      double top = panel.py(stated.high());
      double height = panel.py(stated.low()) - top;
      canvas.fill(
          new Box(x, top - 1.5, height > 0 ? 3 : 8, height + 3).shape(), SeriesStyle.INK, 1);
      canvas.label(x + 12, top + height / 2 - 2, "start", stated.who());
      canvas.label(x + 12, top + height / 2 + 11, "start", stated.toString());
    }
  }
}
