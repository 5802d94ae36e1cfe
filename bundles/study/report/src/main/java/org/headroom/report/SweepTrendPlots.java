package org.headroom.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.simulation.Metric;

/** A metric from case to case, for some that differ on the last axis of a sweep. */
record SweepTrendPlots(Results results, List<Integer> cases) {
  static final String BARS =
      "Marks are means over the runs; bars are one standard deviation either side.";

  /** The cases that differ only on the last axis, in groups. */
  static List<List<Integer>> groups(Experiment experiment) {
    return experiment.casesAlong(List.of(experiment.axes().size() - 1));
  }

  Figure figure(String name) {
    Experiment experiment = results.experiment();
    Canvas canvas = new Canvas(Canvas.WIDE, cases.size() > 8 ? 2 : 3, 290);
    ArmStyles.legend(canvas, results.cells(cases.get(0)), true);
    for (int i = 0; i < ArmStyles.LOSSES.size(); i++) {
      draw(canvas, canvas.cell(i), "", ArmStyles.LOSSES.get(i), 0);
    }
    int last = experiment.axes().size() - 1;
    String fixed = ReportText.at(experiment.caseName(cases.get(0), axis -> axis < last));
    String caption = "Costs over the run and errors at its end, by " + experiment.axes().get(last);
    return new Figure(name, caption + fixed + ". " + BARS, canvas);
  }

  /** Draws into a cell of a figure, with a vertical axis that reaches at least this far. */
  Panel draw(Canvas canvas, Box box, String title, Metric metric, double atLeast) {
    Experiment experiment = results.experiment();
    int last = experiment.axes().size() - 1;
    List<String> labels = experiment.labels(last, cases);
    List<ArmResults> arms = results.cells(cases.get(0));
    Stream<ArmResults> cells = cases.stream().flatMap(i -> results.cells(i).stream());
    AxisScale y = ArmStyles.scale(metric, cells.map(cell -> cell.summary(metric)), atLeast);
    AxisScale x =
        AxisScale.categories(labels).named(ReportText.setting(experiment.axes().get(last)));
    Panel panel = Panel.in(canvas, box, title, x, y);
    boolean ordered = labels.stream().allMatch(label -> label.matches("[-+.eE\\d]+"));
    for (int arm = 0; arm < arms.size(); arm++) {
      SeriesStyle style = ArmStyles.style(arms.get(arm));
      double shift = (arm - (arms.size() - 1) / 2.0) * Math.min(0.12, 0.7 / arms.size());
      double[] xs = IntStream.range(0, cases.size()).mapToDouble(i -> i + shift).toArray();
      double[] means = new double[xs.length];
      for (int i = 0; i < xs.length; i++) {
        SampleSummary summary = results.cell(cases.get(i), arm).summary(metric);
        means[i] = summary.mean();
        panel.segment(
            xs[i], means[i] - summary.sd(), xs[i], means[i] + summary.sd(), style.solid(1.2));
        panel.marker(xs[i], means[i], style, true);
      }
      if (ordered && xs.length > 1) {
        panel.line(xs, means, SeriesStyle.line(style.colour(), 1.2, style.dashes()));
      }
    }
    return panel;
  }
}
