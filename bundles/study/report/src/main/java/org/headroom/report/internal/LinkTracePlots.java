package org.headroom.report.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.common.Plurals;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RunResult;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;

/** Each link's belief against its truth and its load, in an arm's first run. */
final class LinkTracePlots {
  /** Up to here every link gets a panel; beyond, a selection does. */
  private static final int ALL_LINKS = 96;

  private static final int SELECTED = 36;
  private static final SeriesStyle TRUTH = SeriesStyle.line(SeriesStyle.INK, 1.2, "5 3");
  private static final SeriesStyle MEAN = SeriesStyle.line(SeriesStyle.BLUE, 1.6, "none");
  private static final SeriesStyle TARGET = SeriesStyle.line(SeriesStyle.GREEN, 1, "1.5 2");
  private static final SeriesStyle LOAD = SeriesStyle.line(SeriesStyle.ORANGE, 1, "none");

  private LinkTracePlots() {}

  static Figure of(String name, ArmResults results) {
    RunResult run = results.runs().get(0);
    int[] links = selection(last(run));
    int columns = Math.min(links.length, links.length <= 16 ? 4 : 6);
    SvgFigure figure = new SvgFigure(SvgFigure.WIDE, columns, columns < 6 ? 160 : 116);
    figure
        .legend("true capacity", TRUTH)
        .legend("belief: mean and central 95%", MEAN)
        .legend("target", TARGET)
        .legend("load", LOAD);
    double[] xs = MetricCurves.rounds(results.conditions());
    for (int i = 0; i < links.length; i++) {
      Panel panel =
          draw(
              figure,
              figure.cell(i).inset(i % columns == 0 ? 50 : 42, 26, 16, 22),
              run,
              links[i],
              xs);
      if (i % columns == 0) {
        figure.upright(12, panel.box().top() + panel.box().height() / 2, "Rate");
      }
    }
    Box footer = figure.footer(18);
    figure.label(footer.centre(), footer.top() + 12, "middle", "Round");
    String which =
        links.length == run.links().size()
            ? "Each link"
            : "%d of %s (up to %d bottlenecks with the largest error, then an even sample; links.csv has all)"
                .formatted(links.length, Plurals.count(run.links().size(), "link"), SELECTED / 2);
    return new Figure(
        name,
        "%s under %s, in the first run. A slack link does not limit the optimal rates, so there is little to gain from learning it."
            .formatted(which, ArmStyles.name(results)),
        figure);
  }

  static LinkFrame last(RunResult run) {
    return run.frames().get(run.frames().size() - 1);
  }

  static boolean isTight(LinkFrame frame, int link) {
    return frame.optimalPrice().get(link) > 0;
  }

  /** In percent. */
  static double error(LinkFrame frame, int link) {
    return 100 * Math.abs(frame.mean().get(link) / frame.capacity().get(link) - 1);
  }

  private static int[] selection(LinkFrame last) {
    int links = last.capacity().size();
    if (links <= ALL_LINKS) {
      return IntStream.range(0, links).toArray();
    }
    IntStream worst =
        IntStream.range(0, links)
            .filter(link -> isTight(last, link))
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -error(last, link)))
            .limit(SELECTED / 2)
            .mapToInt(link -> link);
    IntStream even =
        IntStream.range(0, SELECTED)
            .map(i -> (int) ((long) (2 * i % SELECTED + 2 * i / SELECTED) * links / SELECTED));
    return IntStream.concat(worst, even).distinct().limit(SELECTED).toArray();
  }

  private static double ranked(double[] values, double share) {
    return Arrays.stream(values)
        .sorted()
        .skip((long) (share * values.length))
        .findFirst()
        .orElseThrow();
  }

  private static Panel draw(SvgFigure figure, Box box, RunResult run, int link, double[] xs) {
    int[] rounds = Panel.thinned(run.frames().size());
    Function<Function<LinkFrame, Values>, double[]> series =
        column ->
            Arrays.stream(rounds)
                .mapToDouble(round -> column.apply(run.frames().get(round)).get(link))
                .toArray();
    double[] capacity = series.apply(LinkFrame::capacity);
    double[] load = series.apply(LinkFrame::load);
    double[] mean = series.apply(LinkFrame::mean);
    double[] low = series.apply(LinkFrame::low);
    double[] high = series.apply(LinkFrame::high);
    DoubleSummaryStatistics range =
        Stream.of(capacity, load, mean, new double[] {ranked(low, 0.1), ranked(high, 0.9)})
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    // The first wide intervals, or a belief that runs away, must not flatten all the rest.
    double top = Math.min(range.getMax(), 4 * Arrays.stream(capacity).max().orElseThrow());
    double margin = 0.04 * (top - range.getMin());
    AxisScale y = AxisScale.within(Math.max(0, range.getMin() - margin), top + margin, 3);
    Panel panel =
        new Panel(figure, box, AxisScale.within(0, run.frames().size(), 2), y)
            .grid()
            .xTicks(false)
            .yTicks();
    String slack = isTight(last(run), link) ? "" : " (slack)";
    figure.title(
        new Box(box.left() - 20, box.top() + 2, box.width(), box.height()),
        box.width() + 36,
        run.links().get(link) + slack);
    panel.band(xs, low, high, SeriesStyle.BLUE);
    panel.line(xs, load, LOAD);
    panel.line(xs, series.apply(LinkFrame::target), TARGET);
    panel.line(xs, mean, MEAN);
    panel.line(xs, capacity, TRUTH);
    return panel;
  }
}
