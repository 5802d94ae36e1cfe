package org.headroom.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.api.Values;
import org.headroom.common.Plurals;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RecordedSeries;
import org.headroom.experiment.RunResult;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;

/** A small panel for each link, with what happened on it in an arm's first run. */
final class LinkTracePlots {
  /** Up to here every link gets a panel; beyond, a selection does. */
  private static final int ALL_LINKS = 96;

  private static final int SELECTED = 36;
  private static final SeriesStyle TRUTH = SeriesStyle.line(SeriesStyle.INK, 1.2, "5 3");
  private static final SeriesStyle MEAN = SeriesStyle.solid(SeriesStyle.BLUE, 1.6);
  private static final SeriesStyle TARGET = SeriesStyle.line(SeriesStyle.GREEN, 1, "1.5 2");
  private static final SeriesStyle LOAD = SeriesStyle.solid(SeriesStyle.ORANGE, 1);

  private final ArmResults cell;
  private final int[] wanted;
  private final int[] links;
  private final Canvas canvas;

  private LinkTracePlots(ArmResults cell, IntPredicate isWanted) {
    this.cell = cell;
    wanted = IntStream.range(0, cell.firstRun().links().size()).filter(isWanted).toArray();
    links = wanted.length <= ALL_LINKS ? wanted : selection(cell.lastFrame(), wanted);
    int columns = Math.min(links.length, links.length <= 16 ? 4 : 6);
    canvas = new Canvas(Canvas.WIDE, columns, columns < 6 ? 160 : 116);
  }

  /** Each link's belief against its truth and its load. The caption names the case, if given. */
  static Figure of(String name, ArmResults cell, String caseName) {
    LinkTracePlots sheet = new LinkTracePlots(cell, link -> true);
    sheet.canvas.legend("load", LOAD);
    sheet.canvas.legend("target", TARGET);
    sheet.canvas.legend("belief: mean and central 95%", MEAN);
    sheet.canvas.legend("true capacity", TRUTH);
    IntStream.range(0, sheet.links.length).forEach(sheet::drawBelief);
    String caption =
        " under %s%s, in the first run. A slack link does not limit the optimal rates, so there is little to gain from learning it.";
    return sheet.finish(name, caption.formatted(ArmStyles.name(cell), ReportText.at(caseName)));
  }

  /** A number that some arms recorded link by link; empty if none did. */
  static Optional<Figure> recorded(String name, List<ArmResults> cells, RecordedSeries series) {
    List<ArmResults> arms = new ArrayList<>(cells);
    arms.removeIf(arm -> !arm.firstRun().recordedByLink().containsKey(series.title()));
    if (arms.isEmpty()) {
      return Optional.empty();
    }
    ArmResults first = arms.get(0);
    arms.removeIf(arm -> !arm.conditions().sharesNetworkWith(first.conditions()));
    IntFunction<DoubleStream> all =
        link -> arms.stream().flatMapToDouble(arm -> recorded(arm, series, link));

    LinkTracePlots sheet =
        new LinkTracePlots(first, link -> all.apply(link).anyMatch(Double::isFinite));
    ArmStyles.legend(sheet.canvas, arms, false);
    for (int i = 0; i < sheet.links.length; i++) {
      int link = sheet.links[i];
      Panel panel = sheet.panel(i, all.apply(link));
      arms.forEach(arm -> panel.line(recorded(arm, series, link).toArray(), ArmStyles.style(arm)));
    }
    return Optional.of(sheet.finish(name, " with its " + series.title() + ", in the first run."));
  }

  private static DoubleStream recorded(ArmResults arm, RecordedSeries series, int link) {
    RunResult run = arm.firstRun();
    return IntStream.range(0, run.roundCount()).mapToDouble(round -> run.get(series, round, link));
  }

  private void drawBelief(int i) {
    double[] truth = trace(i, LinkFrame::capacity);
    double[] mean = trace(i, LinkFrame::mean);
    double[] load = trace(i, LinkFrame::load);
    double[] low = trace(i, LinkFrame::low);
    double[] high = trace(i, LinkFrame::high);
    // The first wide intervals, or a belief that runs away, must not flatten all the rest.
    double most = 4 * StatUtils.max(truth);
    double[] usual = {StatUtils.percentile(low, 10), StatUtils.percentile(high, 90)};
    DoubleStream shown = Stream.of(usual, truth, mean, load).flatMapToDouble(Arrays::stream);
    Panel panel = panel(i, shown.map(value -> Math.min(most, value)));
    panel.band(low, high, SeriesStyle.BLUE);
    panel.line(load, LOAD);
    panel.line(trace(i, LinkFrame::target), TARGET);
    panel.line(mean, MEAN);
    panel.line(truth, TRUTH);
  }

  private double[] trace(int i, Function<LinkFrame, Values> column) {
    List<LinkFrame> frames = cell.firstRun().frames();
    return frames.stream().map(column).mapToDouble(all -> all.get(links[i])).toArray();
  }

  /** The axes of a link, which hold these values. */
  private Panel panel(int i, DoubleStream values) {
    Box box = canvas.cell(i).inset(50, 26, 12, 22);
    String slack = cell.lastFrame().isTight(links[i]) ? "" : " (slack)";
    canvas.title(
        box.inset(-20, 2, 0, 0), box.width() + 36, cell.firstRun().links().get(links[i]) + slack);
    AxisScale x = AxisScale.within(0, cell.firstRun().roundCount(), 2);
    return new Panel(canvas, box, box, x, AxisScale.fitting(values, 3)).yAxis().xAxis(false);
  }

  private Figure finish(String name, String caption) {
    Box footer = canvas.footer(18);
    canvas.label(footer.centre(), footer.top() + 12, "middle", "Round");
    String some =
        "%d of %s (up to %d bottlenecks with the largest error, then an even sample)"
            .formatted(links.length, Plurals.count(wanted.length, "link"), SELECTED / 2);
    return links.length < wanted.length
        ? new Figure(name, some + caption + " " + ReportText.ALL_LINKS, canvas)
        : new Figure(name, "Each link" + caption, canvas);
  }

  private static int[] selection(LinkFrame last, int[] all) {
    IntStream worst =
        Arrays.stream(all)
            .filter(last::isTight)
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -last.error(link)))
            .limit(SELECTED / 2)
            .mapToInt(link -> link);
    // Every other one comes first, so that the sample is even wherever it is cut off.
    IntStream even =
        IntStream.range(0, SELECTED)
            .map(i -> 2 * i % SELECTED + 2 * i / SELECTED)
            .map(i -> all[(int) ((long) i * all.length / SELECTED)]);
    return IntStream.concat(worst, even).distinct().limit(SELECTED).toArray();
  }
}
