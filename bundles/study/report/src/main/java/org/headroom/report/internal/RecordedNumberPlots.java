package org.headroom.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.RunResult;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;

/** The numbers that plugins recorded, over time. */
final class RecordedNumberPlots {
  private static final int MOST_LINKS = 24;
  private static final int LINK_COLUMNS = 4;

  private RecordedNumberPlots() {}

  /** A panel for each name, with each arm's mean over the runs. */
  static Figure overTime(String prefix, List<ArmResults> cells, List<String> names) {
    SvgFigure figure =
        names.size() == 1
            ? new SvgFigure(SvgFigure.ONE_COLUMN, 1, 260)
            : new SvgFigure(SvgFigure.WIDE, names.size() == 2 || names.size() == 4 ? 2 : 3, 240);
    IntStream.range(0, cells.size())
        .filter(arm -> !cells.get(arm).recordedNames().isEmpty())
        .forEach(arm -> legend(figure, cells, arm));
    for (int i = 0; i < names.size(); i++) {
      overTime(figure, figure.cell(i), cells, names.get(i));
    }
    return new Figure(
        prefix + "recorded",
        "What the plugins recorded in each round. A number that is recorded link by link shows as its mean over the links. "
            + MetricCurves.BANDS,
        figure);
  }

  /** A panel for each link, with the first run of the arms that recorded this name for links. */
  static Figure byLink(String file, List<ArmResults> cells, String name) {
    int[] recording =
        IntStream.range(0, cells.size())
            .filter(arm -> firstRun(cells, arm).recorded().byLink().containsKey(name))
            .toArray();
    ArmResults first = cells.get(recording[0]);
    int[] arms =
        Arrays.stream(recording)
            .filter(arm -> cells.get(arm).conditions().sharesNetworkWith(first.conditions()))
            .toArray();
    List<String> ids = first.runs().get(0).links();
    int[] links =
        IntStream.range(0, ids.size())
            .filter(link -> Arrays.stream(arms).anyMatch(arm -> has(cells, arm, name, link)))
            .limit(MOST_LINKS)
            .toArray();
    int columns = Math.min(links.length, LINK_COLUMNS);
    SvgFigure figure =
        new SvgFigure(columns == 1 ? SvgFigure.ONE_COLUMN : SvgFigure.WIDE, columns, 140);
    Arrays.stream(arms).forEach(arm -> legend(figure, cells, arm));
    for (int i = 0; i < links.length; i++) {
      Box box = figure.cell(i).inset(56, 26, 14, 22);
      figure.title(box, box.width(), ids.get(links[i]));
      link(figure, box, cells, arms, name, links[i]);
    }
    Box footer = figure.footer(18);
    figure.label(footer.centre(), footer.top() + 12, "middle", "Round");
    String which =
        links.length < MOST_LINKS || links.length == ids.size()
            ? "each link that has it"
            : "the first " + MOST_LINKS + " links that have it (links.csv holds all)";
    return new Figure(file, "%s for %s, in the first run.".formatted(name, which), figure);
  }

  private static void overTime(SvgFigure figure, Box box, List<ArmResults> cells, String name) {
    List<int[]> rounds =
        cells.stream()
            .map(
                cell ->
                    drawn(
                        cell.conditions().rounds(),
                        round -> cell.recordedInRound(round, name).mean()))
            .toList();
    List<List<SampleSummary>> series =
        IntStream.range(0, cells.size())
            .mapToObj(
                arm ->
                    Arrays.stream(rounds.get(arm))
                        .mapToObj(round -> cells.get(arm).recordedInRound(round, name))
                        .toList())
            .toList();
    AxisScale y =
        scale(
            series.stream()
                .flatMap(arm -> Stream.of(MetricCurves.along(arm, -1), MetricCurves.along(arm, 1)))
                .flatMapToDouble(Arrays::stream),
            5);
    Panel panel = Panel.in(figure, box, name, time(cells, 4), "Round", y, "");
    for (int arm = 0; arm < cells.size(); arm++) {
      double[] xs = Arrays.stream(rounds.get(arm)).asDoubleStream().toArray();
      List<SampleSummary> own = series.get(arm);
      SeriesStyle style = ArmStyles.style(cells, arm);
      if (xs.length > 0) {
        panel.band(xs, MetricCurves.along(own, -1), MetricCurves.along(own, 1), style.colour());
        line(panel, xs, MetricCurves.along(own, 0), style);
      }
    }
  }

  private static void link(
      SvgFigure figure, Box box, List<ArmResults> cells, int[] arms, String name, int link) {
    double[][] xs = new double[arms.length][];
    double[][] ys = new double[arms.length][];
    for (int i = 0; i < arms.length; i++) {
      RunResult run = firstRun(cells, arms[i]);
      IntToDoubleFunction value = round -> run.recorded().get(name, round, link);
      int[] rounds = drawn(run.rounds().size(), value);
      xs[i] = Arrays.stream(rounds).asDoubleStream().toArray();
      ys[i] = Arrays.stream(rounds).mapToDouble(value).toArray();
    }
    AxisScale y = scale(Stream.of(ys).flatMapToDouble(Arrays::stream), 3);
    Panel panel = new Panel(figure, box, time(cells, 2), y).grid().xTicks(false).yTicks();
    for (int i = 0; i < arms.length; i++) {
      if (xs[i].length > 0) {
        line(panel, xs[i], ys[i], ArmStyles.style(cells, arms[i]));
      }
    }
  }

  private static void line(Panel panel, double[] xs, double[] ys, SeriesStyle style) {
    if (xs.length == 1) {
      panel.marker(xs[0], ys[0], style, true);
    } else {
      panel.line(xs, ys, style);
    }
  }

  /** The rounds that have a number, thinned after the gaps are gone so that rare ones stay. */
  private static int[] drawn(int rounds, IntToDoubleFunction value) {
    int[] present =
        IntStream.range(0, rounds)
            .filter(round -> Double.isFinite(value.applyAsDouble(round)))
            .toArray();
    return Arrays.stream(Panel.thinned(present.length)).map(i -> present[i]).toArray();
  }

  private static boolean has(List<ArmResults> cells, int arm, String name, int link) {
    RunResult run = firstRun(cells, arm);
    return IntStream.range(0, run.rounds().size())
        .anyMatch(round -> Double.isFinite(run.recorded().get(name, round, link)));
  }

  private static RunResult firstRun(List<ArmResults> cells, int arm) {
    return cells.get(arm).runs().get(0);
  }

  private static void legend(SvgFigure figure, List<ArmResults> cells, int arm) {
    figure.legend(ArmStyles.name(cells.get(arm)), ArmStyles.style(cells, arm).withoutMarker());
  }

  private static AxisScale time(List<ArmResults> cells, int steps) {
    return AxisScale.within(
        0, cells.stream().mapToInt(cell -> cell.conditions().rounds()).max().orElseThrow(), steps);
  }

  /** A number that hardly varies gets room around it, so that the ticks' labels differ. */
  private static AxisScale scale(DoubleStream values, int steps) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    if (size < 1e-100) {
      return AxisScale.around(-1, 1, steps);
    }
    double room = range.getMax() - range.getMin() < 0.01 * size ? 0.05 * size : 0;
    return AxisScale.around(range.getMin() - room, range.getMax() + room, steps);
  }
}
