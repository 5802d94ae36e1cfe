package org.headroom.report.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.SweepShape;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.simulation.Metric;

/** A metric from case to case, along the last axis of a sweep. */
final class SweepTrendPlots {
  static final String BARS =
      "Marks are means over the runs; bars are one standard deviation either side.";

  private SweepTrendPlots() {}

  /** The cases that differ only on the last axis, in groups. */
  static List<List<Integer>> groups(Experiment experiment) {
    return new SweepShape(experiment).casesAlong(List.of(experiment.axes().size() - 1));
  }

  static Figure of(String name, Results results, List<Integer> cases) {
    Experiment experiment = results.experiment();
    SvgFigure figure =
        ArmStyles.legend(
            new SvgFigure(SvgFigure.WIDE, cases.size() > 8 ? 2 : 3, 290),
            results.cells(cases.get(0)),
            true);
    for (int i = 0; i < ArmStyles.LOSSES.size(); i++) {
      draw(figure, figure.cell(i), "", results, cases, ArmStyles.LOSSES.get(i), 0);
    }
    int last = experiment.axes().size() - 1;
    String fixed = ReportText.at(experiment.caseName(cases.get(0), axis -> axis < last));
    return new Figure(
        name,
        "Costs over the run and errors at its end, by %s%s. %s"
            .formatted(experiment.axes().get(last), fixed, BARS),
        figure);
  }

  /** Draws into a cell of a figure, with a vertical axis that reaches at least this far. */
  static Panel draw(
      SvgFigure figure,
      Box box,
      String title,
      Results results,
      List<Integer> cases,
      Metric metric,
      double atLeast) {
    Experiment experiment = results.experiment();
    int last = experiment.axes().size() - 1;
    List<String> labels = experiment.labels(last, cases);
    List<ArmResults> arms = results.cells(cases.get(0));
    List<List<SampleSummary>> series =
        IntStream.range(0, arms.size())
            .mapToObj(
                arm ->
                    cases.stream()
                        .map(i -> results.cell(i, arm).summary(RunStatistic.usual(metric), metric))
                        .toList())
            .toList();
    AxisScale y = ArmStyles.scale(metric, series.stream().flatMap(List::stream), atLeast);
    String xName = ReportText.setting(experiment.axes().get(last));
    AxisScale x = AxisScale.categories(labels);
    Panel panel = Panel.in(figure, box, title, x, xName, y, ReportText.axis(metric));
    boolean ordered = labels.stream().allMatch(label -> label.matches("[-+.eE\\d]+"));
    for (int arm = 0; arm < arms.size(); arm++) {
      SeriesStyle style = ArmStyles.style(arms, arm);
      double shift = (arm - (arms.size() - 1) / 2.0) * Math.min(0.12, 0.7 / arms.size());
      double[] xs = IntStream.range(0, cases.size()).mapToDouble(i -> i + shift).toArray();
      if (ordered && xs.length > 1) {
        panel.line(
            xs,
            series.get(arm).stream().mapToDouble(SampleSummary::mean).toArray(),
            SeriesStyle.line(style.colour(), 1.2, style.dashes()));
      }
      for (int i = 0; i < xs.length; i++) {
        SampleSummary summary = series.get(arm).get(i);
        double mean = summary.mean();
        panel.segment(xs[i], mean - summary.sd(), xs[i], mean + summary.sd(), style.solid(1.2));
        panel.marker(xs[i], mean, style, true);
      }
    }
    return panel;
  }
}
