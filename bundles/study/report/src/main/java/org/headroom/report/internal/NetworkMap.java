package org.headroom.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RunResult;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Markup;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.topology.MapLayout;

/** The topology under each arm, with its links coloured by how the first run ended. */
final class NetworkMap {
  /** Beyond this, links of one colour share a path and have no tooltip. */
  private static final int NAMED_LINKS = 400;

  /** Up to here, three maps side by side can still be read. */
  private static final int FEW_LINKS = 80;

  /** What the colour shows. */
  enum Colouring {
    ERROR(
        "error",
        "error of the believed capacity (%)",
        AxisScale.logarithmic(0.5, 40),
        LinkTracePlots::error),
    LOAD(
        "load",
        "load as a share of the true capacity (%)",
        AxisScale.within(60, 110, 5),
        (frame, link) -> 100 * frame.load().get(link) / frame.capacity().get(link));

    private final String file;
    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Its list of ticks is never changed.
    private final ColourRamp ramp;

    @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
    private final BiFunction<LinkFrame, Integer, Double> value;

    Colouring(
        String file, String title, AxisScale scale, BiFunction<LinkFrame, Integer, Double> value) {
      this.file = file;
      this.title = title;
      this.ramp = new ColourRamp(scale);
      this.value = value;
    }
  }

  private final MapLayout layout;
  private final double[] xs;
  private final double[] ys;

  /** Puts the nodes in a box of which the longer side is 1. */
  NetworkMap(MapLayout given) {
    layout = given.placed();
    DoubleSummaryStatistics up =
        layout.nodes().stream().mapToDouble(MapLayout.Node::y).summaryStatistics();
    double squeeze =
        layout.geographic() ? Math.max(0.2, Math.cos(Math.toRadians(up.getAverage()))) : 1;
    DoubleSummaryStatistics across =
        layout.nodes().stream().mapToDouble(node -> node.x() * squeeze).summaryStatistics();
    double size =
        Math.max(
            Double.MIN_NORMAL,
            Math.max(across.getMax() - across.getMin(), up.getMax() - up.getMin()));
    xs =
        layout.nodes().stream()
            .mapToDouble(node -> (node.x() * squeeze - across.getMin()) / size)
            .toArray();
    ys = layout.nodes().stream().mapToDouble(node -> (up.getMax() - node.y()) / size).toArray();
  }

  Figure draw(String prefix, List<ArmResults> cells, Colouring colouring) {
    int columns =
        cells.size() % 3 == 0 && layout.ends().size() <= FEW_LINKS ? 3 : Math.min(2, cells.size());
    double wide = Arrays.stream(xs).max().orElseThrow();
    double tall = Arrays.stream(ys).max().orElseThrow();
    double size =
        Math.min(
            (SvgFigure.WIDE / (double) columns - 40) / Math.max(wide, 0.1),
            480 / Math.max(tall, 0.1));
    SvgFigure figure = new SvgFigure(SvgFigure.WIDE, columns, size * tall + 56);
    for (int arm = 0; arm < cells.size(); arm++) {
      Box box = figure.cell(arm).inset(20, 30, 20, 14);
      figure.title(box, box.width() + 20, ArmStyles.name(cells.get(arm)));
      Box area = new Box(box.centre() - size * wide / 2, box.top() + 8, size, size);
      links(figure.svg(), area, cells.get(arm).runs().get(0), colouring);
      nodes(figure.svg(), area);
    }
    colouring.ramp.key(figure, figure.footer(52).inset(290, 6, 290, 36), colouring.title);
    String caption =
        "The network at the end of the first run, coloured by the %s. Tight links are thick and slack ones thin; values past the key take its end colours.";
    return new Figure(prefix + "map-" + colouring.file, caption.formatted(colouring.title), figure);
  }

  private void links(Markup svg, Box area, RunResult run, Colouring colouring) {
    LinkFrame frame = LinkTracePlots.last(run);
    boolean named = layout.ends().size() <= NAMED_LINKS;
    Map<MapLayout.Ends, Integer> parallel = new HashMap<>();
    Map<SeriesStyle, StringBuilder> paths = new LinkedHashMap<>();
    svg.open("g", "fill", "none", "stroke-linecap", "round");
    for (int link = 0; link < layout.ends().size(); link++) {
      MapLayout.Ends ends = layout.ends().get(link);
      MapLayout.Ends pair =
          new MapLayout.Ends(Math.min(ends.from(), ends.to()), Math.max(ends.from(), ends.to()));
      String path = path(area, pair, parallel.merge(pair, 1, Integer::sum) - 1);
      double value = colouring.value.apply(frame, link);
      SeriesStyle style =
          SeriesStyle.line(
              colouring.ramp.colour(value),
              (LinkTracePlots.isTight(frame, link) ? 3 : 1.2) / (named ? 1 : 2.5),
              "none");
      if (named) {
        svg.open("path", "d", path, "stroke", style.colour(), "stroke-width", style.width())
            .element("title", run.links().get(link) + ": " + ReportText.percent(value))
            .close();
      } else {
        paths.computeIfAbsent(style, key -> new StringBuilder()).append(path);
      }
    }
    paths.forEach(
        (style, path) ->
            svg.empty("path", "d", path, "stroke", style.colour(), "stroke-width", style.width()));
    svg.close();
  }

  /** The first link between two nodes is straight, and each further one bends a little more. */
  private String path(Box area, MapLayout.Ends ends, int earlier) {
    double x1 = x(area, ends.from());
    double y1 = y(area, ends.from());
    double x2 = x(area, ends.to());
    double y2 = y(area, ends.to());
    double bend =
        (earlier % 2 == 0 ? -earlier : earlier + 1) * 4 / Math.max(1, Math.hypot(x2 - x1, y2 - y1));
    String through =
        earlier == 0
            ? "L"
            : "Q"
                + Box.point((x1 + x2) / 2 + bend * (y2 - y1), (y1 + y2) / 2 - bend * (x2 - x1))
                + " ";
    return "M" + Box.point(x1, y1) + through + Box.point(x2, y2);
  }

  private void nodes(Markup svg, Box area) {
    svg.open("g", "fill", "#fff", "stroke", SeriesStyle.INK);
    for (int node = 0; xs.length <= NAMED_LINKS && node < xs.length; node++) {
      svg.open("circle", "cx", x(area, node), "cy", y(area, node), "r", xs.length < 100 ? 2.6 : 1.4)
          .element("title", layout.nodes().get(node).id())
          .close();
    }
    svg.close();
  }

  private double x(Box area, int node) {
    return area.left() + xs[node] * area.width();
  }

  private double y(Box area, int node) {
    return area.top() + ys[node] * area.height();
  }
}
