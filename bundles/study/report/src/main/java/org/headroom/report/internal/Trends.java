package org.headroom.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Results;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.Pen;
import org.headroom.report.internal.plot.Scale;
import org.headroom.report.internal.plot.Sheet;

/** A metric's last value from case to case, along the last axis of a sweep. */
final class Trends {
  static final String BARS =
      "Marks are means over the runs; bars are one standard deviation either side.";

  private Trends() {}

  /** The cases that differ only on the last axis, in groups. */
  static List<List<Integer>> groups(Experiment experiment) {
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < experiment.cases().size(); i++) {
      groups
          .computeIfAbsent(
              experiment.cases().get(i).subList(0, experiment.axes().size() - 1),
              key -> new ArrayList<>())
          .add(i);
    }
    return List.copyOf(groups.values());
  }

  static Figure of(String name, Results results, List<Integer> cases) {
    Experiment experiment = results.experiment();
    Sheet sheet = Arms.legend(new Sheet(Sheet.WIDE, 3, 270), results.cells(cases.get(0)), true);
    for (int i = 0; i < Arms.LOSSES.size(); i++) {
      draw(sheet, sheet.cell(i), Arms.LOSSES.get(i).title(), results, cases, Arms.LOSSES.get(i), 0);
    }
    int last = experiment.axes().size() - 1;
    String fixed =
        IntStream.range(0, last)
            .mapToObj(
                axis ->
                    ", at "
                        + experiment.axes().get(axis)
                        + " "
                        + experiment.cases().get(cases.get(0)).get(axis))
            .collect(joining());
    return new Figure(
        name,
        "The last round by %s%s. %s".formatted(experiment.axes().get(last), fixed, BARS),
        sheet);
  }

  /** Draws into a cell of a sheet, with a vertical axis that reaches at least this far. */
  static Panel draw(
      Sheet sheet,
      Box box,
      String title,
      Results results,
      List<Integer> cases,
      Metric metric,
      double atLeast) {
    Experiment experiment = results.experiment();
    int last = experiment.axes().size() - 1;
    List<String> labels = cases.stream().map(i -> experiment.cases().get(i).get(last)).toList();
    List<Cell> arms = results.cells(cases.get(0));
    List<List<Spread>> series =
        IntStream.range(0, arms.size())
            .mapToObj(
                arm ->
                    cases.stream()
                        .map(i -> results.cell(i, arm).spread(Phase.FINAL, metric))
                        .toList())
            .toList();
    Scale y = Arms.scale(metric, series.stream().flatMap(List::stream), atLeast);
    Panel panel =
        Panel.in(
            sheet,
            box,
            title,
            Scale.categories(labels),
            experiment.axes().get(last),
            y,
            Words.axis(metric));
    boolean ordered = labels.stream().allMatch(label -> label.matches("[-+.eE\\d]+"));
    for (int arm = 0; arm < arms.size(); arm++) {
      Pen pen = Arms.pen(arms, arm);
      double shift = (arm - (arms.size() - 1) / 2.0) * Math.min(0.12, 0.7 / arms.size());
      double[] xs = IntStream.range(0, cases.size()).mapToDouble(i -> i + shift).toArray();
      if (ordered && xs.length > 1) {
        panel.line(
            xs,
            series.get(arm).stream().mapToDouble(Spread::mean).toArray(),
            Pen.line(pen.colour(), 1.2, pen.dashes()));
      }
      for (int i = 0; i < xs.length; i++) {
        Spread spread = series.get(arm).get(i);
        panel.segment(
            xs[i],
            spread.mean() - spread.sd(),
            xs[i],
            spread.mean() + spread.sd(),
            Pen.line(pen.colour(), 1.2, "none"));
        panel.marker(xs[i], spread.mean(), pen, true);
      }
    }
    return panel;
  }
}
