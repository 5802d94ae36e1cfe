package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.api.Values;
import org.headroom.common.Plurals;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RecordedSeries;
import org.headroom.experiment.RunResult;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;

/** A small panel for each link, with what happened on it in the first run. */
final class LinkTracePlots {
  /** Up to here every link gets a panel; beyond, a selection does. */
  private static final int ALL_LINKS = 96;

  private static final int SELECTED = 36;
  private static final SeriesStyle TRUTH = SeriesStyle.line(SeriesStyle.INK, 1.2, "5 3");
  private static final SeriesStyle MEAN = SeriesStyle.line(SeriesStyle.BLUE, 1.6, "none");
  private static final SeriesStyle TARGET = SeriesStyle.line(SeriesStyle.GREEN, 1, "1.5 2");
  private static final SeriesStyle LOAD = SeriesStyle.line(SeriesStyle.ORANGE, 1, "none");

  private LinkTracePlots() {}

  /** A series that each link has. */
  private record Trace(String name, SeriesStyle style, ToDoubleBiFunction<Integer, Integer> value) {
    double[] on(int link, int rounds) {
      return IntStream.range(0, rounds)
          .mapToDouble(round -> value.applyAsDouble(round, link))
          .toArray();
    }
  }

  /** Each link's belief against its truth and its load. */
  static Figure of(String name, ArmResults results) {
    RunResult run = results.runs().get(0);
    int rounds = run.roundCount();
    Trace truth = trace(run, "true capacity", TRUTH, LinkFrame::capacity);
    Trace mean = trace(run, "belief: mean and central 95%", MEAN, LinkFrame::mean);
    Trace load = trace(run, "load", LOAD, LinkFrame::load);
    return sheet(
        name,
        " under "
            + ArmStyles.name(results)
            + ", in the first run. A slack link does not limit the optimal rates, so there is little to gain from learning it.",
        run,
        link -> true,
        List.of(load, trace(run, "target", TARGET, LinkFrame::target), mean, truth),
        (axes, link) -> {
          double[] low = trace(run, "", MEAN, LinkFrame::low).on(link, rounds);
          double[] high = trace(run, "", MEAN, LinkFrame::high).on(link, rounds);
          // The first wide intervals, or a belief that runs away, must not flatten all the rest.
          double most = 4 * StatUtils.max(truth.on(link, rounds));
          DoubleStream usual =
              DoubleStream.of(StatUtils.percentile(low, 10), StatUtils.percentile(high, 90));
          DoubleStream shown =
              DoubleStream.concat(usual, values(List.of(truth, mean, load), link, rounds));
          Panel panel = axes.apply(shown.map(value -> Math.min(most, value)));
          panel.band(MetricCurves.rounds(rounds), low, high, SeriesStyle.BLUE);
          return panel;
        });
  }

  /** A number that some arms recorded link by link. */
  static Figure recorded(String name, List<ArmResults> cells, RecordedSeries series) {
    List<ArmResults> recording =
        cells.stream()
            .filter(cell -> cell.runs().get(0).recordedByLink().containsKey(series.title()))
            .toList();
    ArmResults first = recording.get(0);
    int rounds = first.conditions().rounds();
    List<Trace> traces = new ArrayList<>();
    for (ArmResults cell : recording) {
      RunResult run = cell.runs().get(0);
      if (cell.conditions().sharesNetworkWith(first.conditions())) {
        traces.add(
            new Trace(
                ArmStyles.name(cell),
                ArmStyles.style(cells, cells.indexOf(cell)).withoutMarker(),
                (round, link) ->
                    round < run.roundCount() ? run.get(series, round, link) : Double.NaN));
      }
    }
    return sheet(
        name,
        " with its " + series.title() + ", in the first run.",
        first.runs().get(0),
        link -> values(traces, link, rounds).anyMatch(Double::isFinite),
        traces,
        (axes, link) -> axes.apply(values(traces, link, rounds)));
  }

  /**
   * Draws the traces of a selection of the links.
   *
   * @param start makes a link's panel, by giving the values that its axes must hold
   */
  private static Figure sheet(
      String name,
      String caption,
      RunResult run,
      IntPredicate wanted,
      List<Trace> traces,
      BiFunction<Function<DoubleStream, Panel>, Integer, Panel> start) {
    int[] all = IntStream.range(0, run.links().size()).filter(wanted).toArray();
    int[] links = selection(last(run), all);
    int columns = Math.min(links.length, links.length <= 16 ? 4 : 6);
    SvgFigure figure = new SvgFigure(SvgFigure.WIDE, columns, columns < 6 ? 160 : 116);
    traces.forEach(trace -> figure.legend(trace.name(), trace.style()));
    int rounds = run.roundCount();
    for (int i = 0; i < links.length; i++) {
      int link = links[i];
      Box box = figure.cell(i).inset(50, 26, 12, 22);
      Panel panel =
          start.apply(
              values ->
                  new Panel(
                          figure, box, AxisScale.within(0, rounds, 2), AxisScale.fitting(values, 3))
                      .grid()
                      .xTicks(false)
                      .yTicks(),
              link);
      figure.title(
          box.inset(-20, 2, 0, 0),
          box.width() + 36,
          run.links().get(link) + (isTight(last(run), link) ? "" : " (slack)"));
      traces.forEach(
          trace -> panel.line(MetricCurves.rounds(rounds), trace.on(link, rounds), trace.style()));
    }
    Box footer = figure.footer(18);
    figure.label(footer.centre(), footer.top() + 12, "middle", "Round");
    String which =
        links.length == all.length
            ? "Each link"
            : "%d of %s (up to %d bottlenecks with the largest error, then an even sample)"
                .formatted(links.length, Plurals.count(all.length, "link"), SELECTED / 2);
    return new Figure(
        name,
        which + caption + (links.length < all.length ? " " + ReportText.ALL_LINKS : ""),
        figure);
  }

  private static Trace trace(
      RunResult run, String name, SeriesStyle style, Function<LinkFrame, Values> column) {
    return new Trace(name, style, (round, link) -> column.apply(run.frames().get(round)).get(link));
  }

  private static DoubleStream values(List<Trace> traces, int link, int rounds) {
    return traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.on(link, rounds)));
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

  private static int[] selection(LinkFrame last, int[] all) {
    int links = all.length;
    if (links <= ALL_LINKS) {
      return all;
    }
    IntStream worst =
        Arrays.stream(all)
            .filter(link -> isTight(last, link))
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -error(last, link)))
            .limit(SELECTED / 2)
            .mapToInt(link -> link);
    IntStream even =
        IntStream.range(0, SELECTED)
            .map(i -> all[(int) ((long) (2 * i % SELECTED + 2 * i / SELECTED) * links / SELECTED)]);
    return IntStream.concat(worst, even).distinct().limit(SELECTED).toArray();
  }
}
