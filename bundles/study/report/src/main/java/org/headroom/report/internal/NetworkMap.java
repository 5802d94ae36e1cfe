package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RunResult;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.LabelPlacer;
import org.headroom.report.internal.plot.Markup;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;
import org.headroom.topology.MapLayout;

/** The topology under each arm, with its links coloured by how the first run ended. */
final class NetworkMap {
  /** Beyond this, links of one colour share a path and have no tooltip. */
  private static final int NAMED_LINKS = 400;

  /** Up to here, three maps side by side have room for their names. */
  private static final int FEW_LINKS = 8;

  /** Beyond this, a link has room for its name at most, and not for its value. */
  private static final int MANY_LINKS = 24;

  /** Beyond this, no label would find room. */
  private static final int LABELLED_LINKS = 150;

  /** What the colour shows. */
  record Colouring(
      String file, String title, ColourRamp ramp, BiFunction<LinkFrame, Integer, Double> value) {}

  /** Blues up to the capacity, and reds above it. */
  private static final List<String> LOADS =
      List.of(
          "#b4d3ea", "#8bbfdd", "#60a6d1", "#3b8ac2", "#1c6ab0", "#084a91", "#fd8d3c", "#f03b20",
          "#bd0026", "#800026");

  static final List<Colouring> COLOURINGS =
      List.of(
          new Colouring(
              "error",
              "Capacity error (%)",
              new ColourRamp(AxisScale.logarithmic(0.5, 40)),
              LinkTracePlots::error),
          new Colouring(
              "load",
              "Load (% of the true capacity)",
              new ColourRamp(AxisScale.within(70, 120, 5), LOADS),
              // A link that is full but for rounding is not above its capacity.
              (frame, link) -> 100 * frame.load().get(link) / frame.capacity().get(link) - 1e-4));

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

  /** For a few links whose ends are not known: each stands alone, in a row of its own. */
  static Optional<MapLayout> sideBySide(int links) {
    if (links > MANY_LINKS) {
      return Optional.empty();
    }
    return Optional.of(
        new MapLayout(
            IntStream.range(0, 2 * links)
                .mapToObj(end -> new MapLayout.Node("", end % 2 * 12, -Math.floorDiv(end, 2)))
                .toList(),
            IntStream.range(0, links)
                .mapToObj(link -> new MapLayout.Ends(2 * link, 2 * link + 1))
                .toList(),
            false));
  }

  Figure draw(String prefix, List<ArmResults> cells, Colouring colouring) {
    int links = layout.ends().size();
    int columns =
        links <= FEW_LINKS || layout.nodes().get(0).id().isEmpty()
            ? ArmStyles.columns(cells)
            : links <= LABELLED_LINKS ? 1 : 2;
    double wide = Arrays.stream(xs).max().orElseThrow();
    double tall = Arrays.stream(ys).max().orElseThrow();
    double size =
        Math.min(
            (SvgFigure.WIDE / (double) columns - 80) / Math.max(wide, 0.1),
            Math.min(620, 100 + 18.0 * links) / Math.max(tall, 0.1));
    SvgFigure figure = new SvgFigure(SvgFigure.WIDE, columns, size * tall + 80);
    for (int arm = 0; arm < cells.size(); arm++) {
      Box box = figure.cell(arm).inset(20, 30, 20, 14);
      figure.title(box, box.width() + 20, ArmStyles.name(cells.get(arm)));
      Box area = new Box(box.centre() - size * wide / 2, box.top() + 20, size, size);
      RunResult run = cells.get(arm).runs().get(0);
      List<Curve> curves = curves(area);
      links(figure.svg(), curves, run, colouring);
      nodes(figure.svg(), area);
      if (links <= LABELLED_LINKS) {
        label(new LabelPlacer(figure, box.inset(-18, -4, -18, -14)), area, curves, run, colouring);
      }
    }
    colouring.ramp.key(figure, figure.footer(52).inset(290, 6, 290, 36), colouring.title);
    String caption =
        "%s at the end of the first run. Bottlenecks are thick and slack links thin; values past the key take its end colours. Names are shown where there is room.";
    return new Figure(prefix + "map-" + colouring.file, caption.formatted(colouring.title), figure);
  }

  private void links(Markup svg, List<Curve> curves, RunResult run, Colouring colouring) {
    LinkFrame frame = LinkTracePlots.last(run);
    boolean named = layout.ends().size() <= NAMED_LINKS;

    Map<SeriesStyle, StringBuilder> paths = new LinkedHashMap<>();
    svg.open("g", "fill", "none", "stroke-linecap", "round");
    for (int link = 0; link < layout.ends().size(); link++) {
      String path = curves.get(link).path();
      double value = colouring.value.apply(frame, link);
      SeriesStyle style =
          SeriesStyle.line(
              colouring.ramp.colour(value),
              (LinkTracePlots.isTight(frame, link) ? 3.6 : 1.6) / (named ? 1 : 2.5),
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

  /** A link from one point to another, whose middle is pulled aside by a share of its length. */
  private record Curve(double x1, double y1, double x2, double y2, double bend) {
    String path() {
      String through =
          bend == 0
              ? "L"
              : "Q"
                  + Box.point((x1 + x2) / 2 + bend * (y2 - y1), (y1 + y2) / 2 - bend * (x2 - x1))
                  + " ";
      return "M" + Box.point(x1, y1) + through + Box.point(x2, y2);
    }

    double x(double along) {
      return x1 + along * (x2 - x1) + 2 * along * (1 - along) * bend * (y2 - y1);
    }

    double y(double along) {
      return y1 + along * (y2 - y1) - 2 * along * (1 - along) * bend * (x2 - x1);
    }
  }

  /** The first link between two nodes is straight, and each further one bends a little more. */
  private List<Curve> curves(Box area) {
    Map<List<Integer>, Integer> parallel = new HashMap<>();
    List<Curve> curves = new ArrayList<>();
    for (MapLayout.Ends ends : layout.ends()) {
      int from = Math.min(ends.from(), ends.to());
      int to = Math.max(ends.from(), ends.to());
      int earlier = parallel.merge(List.of(from, to), 1, Integer::sum) - 1;
      double length = Math.hypot(x(area, to) - x(area, from), y(area, to) - y(area, from));
      curves.add(
          new Curve(
              x(area, from),
              y(area, from),
              x(area, to),
              y(area, to),
              (earlier % 2 == 0 ? -earlier : earlier + 1) * 5 / Math.max(1, length)));
    }
    return curves;
  }

  /**
   * Names the nodes, and then the links from the highest value down. A name must leave some of its
   * link in sight.
   */
  private void label(
      LabelPlacer labels, Box area, List<Curve> curves, RunResult run, Colouring colouring) {
    IntStream.range(0, xs.length).forEach(node -> labels.avoid(x(area, node), y(area, node), 3));
    IntStream.range(0, xs.length)
        .filter(node -> !layout.nodes().get(node).id().isEmpty())
        .forEach(
            node -> labels.beside(x(area, node), y(area, node), layout.nodes().get(node).id()));
    IntToDoubleFunction value = link -> colouring.value.apply(LinkTracePlots.last(run), link);
    for (int link :
        IntStream.range(0, curves.size())
            .boxed()
            .sorted(Comparator.comparingDouble(each -> -value.applyAsDouble(each)))
            .toList()) {
      Curve curve = curves.get(link);
      String text =
          run.links().get(link)
              + (curves.size() <= MANY_LINKS
                  ? " " + Math.round(value.applyAsDouble(link)) + "%"
                  : "");
      if (Math.abs(curve.x2() - curve.x1()) > SvgFigure.widthOf(text) + 16
          || Math.abs(curve.y2() - curve.y1()) > 32) {
        for (double along : List.of(0.5, 0.35, 0.65)) {
          if (labels.on(curve.x(along), curve.y(along), text)) {
            break;
          }
        }
      } else if (curves.size() <= MANY_LINKS) {
        labels.beside(curve.x(0.5), curve.y(0.5), text);
      }
    }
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
