package org.headroom.report.internal;

import java.util.List;
import java.util.Map;
import org.headroom.experiment.Results;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.simulation.Metric;

/** The paper's plots, redrawn from our runs: a row for each spread, its numbers in the margin. */
final class PaperFigures {
  private static final List<Metric> ERRORS = List.of(Metric.E_LINKS, Metric.E_USERS);
  private static final List<Metric> CONGESTION = List.of(Metric.OVERLOAD, Metric.EXPOSED);
  private static final int MARGIN = 78;
  private static final String MARKS =
      " The black marks in the margin are the numbers in the paper's text.";

  private PaperFigures() {}

  static Figure errors(Results results) {
    Map<Metric, List<PaperClaim.Stated>> stated =
        Map.of(
            Metric.E_LINKS,
            List.of(PaperClaims.GREEDY_LINKS, PaperClaims.LEARNING_LINKS),
            Metric.E_USERS,
            List.of(PaperClaims.GREEDY_USERS, PaperClaims.PATIENT_USERS));
    return new Figure(
        "errors",
        "Both errors over time. " + MetricCurves.BANDS + MARKS,
        overTime(results, ERRORS, stated));
  }

  static Figure congestion(Results results) {
    String caption =
        "What the paper does not plot: the share of links that are overloaded, and of flows that cross a congested link, in the same runs.";
    return new Figure("strain", caption, overTime(results, CONGESTION, Map.of()));
  }

  static Figure sizes(Results results) {
    SvgFigure figure =
        byCase(
            results,
            Map.of(Metric.E_USERS, List.of(PaperClaims.GREEDY_SIZES, PaperClaims.PATIENT_SIZES)));
    return new Figure(
        "sizes",
        "Both errors in the last round, by the size of the network. "
            + SweepTrendPlots.BARS
            + MARKS,
        figure);
  }

  static Figure routes(Results results) {
    return new Figure(
        "routes",
        "Both errors in the last round, by the mean length of a route. " + SweepTrendPlots.BARS,
        byCase(results, Map.of()));
  }

  private static SvgFigure overTime(
      Results results, List<Metric> metrics, Map<Metric, List<PaperClaim.Stated>> stated) {
    SvgFigure figure =
        ArmStyles.legend(new SvgFigure(SvgFigure.WIDE, 2, 280), results.cells(0), false);
    for (int i = 0; i < 2 * results.experiment().cases().size(); i++) {
      Metric metric = metrics.get(i % 2);
      List<PaperClaim.Stated> marks = stated.getOrDefault(metric, List.of());
      mark(
          MetricCurves.draw(
              figure,
              room(figure, i, marks),
              title(results, i / 2),
              results.cells(i / 2),
              metric,
              highest(marks)),
          marks);
    }
    return figure;
  }

  private static SvgFigure byCase(Results results, Map<Metric, List<PaperClaim.Stated>> stated) {
    SvgFigure figure =
        ArmStyles.legend(new SvgFigure(SvgFigure.WIDE, 2, 280), results.cells(0), true);
    List<List<Integer>> groups = SweepTrendPlots.groups(results.experiment());
    for (int i = 0; i < 2 * groups.size(); i++) {
      Metric metric = ERRORS.get(i % 2);
      List<Integer> cases = groups.get(i / 2);
      List<PaperClaim.Stated> marks = stated.getOrDefault(metric, List.of());
      mark(
          SweepTrendPlots.draw(
              figure,
              room(figure, i, marks),
              title(results, cases.get(0)),
              results,
              cases,
              metric,
              highest(marks)),
          marks);
    }
    return figure;
  }

  private static String title(Results results, int caseIndex) {
    return "Spread of the prior: " + results.experiment().cases().get(caseIndex).get(0);
  }

  private static Box room(SvgFigure figure, int index, List<PaperClaim.Stated> marks) {
    return figure.cell(index).inset(0, 0, marks.isEmpty() ? 0 : MARGIN, 0);
  }

  private static double highest(List<PaperClaim.Stated> marks) {
    return marks.stream().mapToDouble(PaperClaim.Stated::high).max().orElse(0);
  }

  private static void mark(Panel panel, List<PaperClaim.Stated> marks) {
    double x = panel.box().right() + 8;
    if (!marks.isEmpty()) {
      panel
          .figure()
          .svg()
          .element("text", "paper", "x", x, "y", panel.box().top() - 9, "font-style", "italic");
    }
    for (PaperClaim.Stated stated : marks) {
      double top = panel.py(stated.high());
      double height = panel.py(stated.low()) - top;
      panel
          .figure()
          .svg()
          .empty("rect", "x", x, "y", top - 1.5, "width", height > 0 ? 3 : 8, "height", height + 3);
      panel.figure().label(x + 12, top + height / 2 - 2, "start", stated.who());
      panel.figure().label(x + 12, top + height / 2 + 11, "start", stated.toString());
    }
  }
}
