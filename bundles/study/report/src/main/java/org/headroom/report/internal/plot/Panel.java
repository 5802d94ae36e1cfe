package org.headroom.report.internal.plot;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A pair of axes on a figure, and the marks that are drawn in them. */
public record Panel(SvgFigure figure, Box box, AxisScale x, AxisScale y) {
  /** More points than this do not show, so a longer series is thinned. */
  private static final int MOST_POINTS = 240;

  private static final SeriesStyle GRID = SeriesStyle.line("#e6e6e6", 0.8, "none");
  private static final SeriesStyle FRAME = SeriesStyle.line(SeriesStyle.GREY, 0.8, "none");

  /**
   * A panel with both axes named, in a cell of a figure. A title only tells it from others like it.
   */
  public static Panel in(
      SvgFigure figure,
      Box cell,
      String title,
      AxisScale x,
      String xName,
      AxisScale y,
      String yName) {
    return in(figure, cell, 58, title, x, xName, y, yName);
  }

  /** As above, with this much room to the left of the vertical axis. */
  public static Panel in(
      SvgFigure figure,
      Box cell,
      double left,
      String title,
      AxisScale x,
      String xName,
      AxisScale y,
      String yName) {
    double cellWidth = cell.width() - left - 14;
    boolean slanted =
        x.ticks().stream()
            .anyMatch(
                tick -> SvgFigure.widthOf(tick.label()) > 1.15 * cellWidth / x.ticks().size());
    Panel panel =
        new Panel(figure, cell.inset(left, title.isEmpty() ? 14 : 30, 14, slanted ? 88 : 44), x, y);
    panel.grid().xTicks(slanted).yTicks();
    if (!title.isEmpty()) {
      figure.title(panel.box, cell.width() - 40, title);
    }
    figure.label(
        panel.box.centre(), cell.bottom() - 10, "middle", SvgFigure.fit(xName, cell.width()));
    figure.upright(cell.left() + 18, panel.box.top() + panel.box.height() / 2, yName);
    return panel;
  }

  public Panel grid() {
    GRID.stroke(
        figure.svg(),
        y.ticks().stream()
            .map(tick -> "M" + at(x.low(), tick.value()) + "H" + Markup.pixels(box.right()))
            .collect(joining()));
    FRAME.stroke(
        figure.svg(),
        "M" + at(x.low(), y.high()) + "L" + at(x.low(), y.low()) + "L" + at(x.high(), y.low()));
    return this;
  }

  public Panel xTicks(boolean slanted) {
    FRAME.stroke(
        figure.svg(),
        x.ticks().stream().map(tick -> "M" + at(tick.value(), y.low()) + "v4").collect(joining()));
    for (AxisScale.Tick tick : x.ticks()) {
      if (slanted) {
        figure
            .svg()
            .element(
                "text",
                SvgFigure.fit(tick.label(), 105),
                "transform",
                "translate(" + Box.point(px(tick.value()) + 3, box.bottom() + 14) + ") rotate(-30)",
                "text-anchor",
                "end");
      } else {
        figure.label(px(tick.value()), box.bottom() + 17, "middle", tick.label());
      }
    }
    return this;
  }

  public Panel yTicks() {
    y.ticks()
        .forEach(tick -> figure.label(box.left() - 5, py(tick.value()) + 4, "end", tick.label()));
    return this;
  }

  /** A line through the points that have a number. */
  public void line(double[] xs, double[] ys, SeriesStyle style) {
    List<String> points = points(xs, ys);
    if (!points.isEmpty()) {
      // A single round would be a line of no length.
      style.stroke(
          figure.svg(), "M" + String.join(" ", points) + (points.size() == 1 ? "h-6" : ""));
    }
  }

  public void band(double[] xs, double[] lows, double[] highs, String colour) {
    List<String> outline = new ArrayList<>(points(xs, highs));
    Collections.reverse(outline);
    outline.addAll(0, points(xs, lows));
    if (!outline.isEmpty()) {
      figure
          .svg()
          .empty(
              "path",
              "d",
              "M" + String.join(" ", outline) + "z",
              "fill",
              colour,
              "fill-opacity",
              "0.16");
    }
  }

  public void segment(double x1, double y1, double x2, double y2, SeriesStyle style) {
    style.stroke(figure.svg(), "M" + at(x1, y1) + "L" + at(x2, y2));
  }

  public void marker(double atX, double atY, SeriesStyle style, boolean filled) {
    style.mark(figure.svg(), px(atX), py(atY), filled);
  }

  /** Dots in one path. Those that would hide each other are drawn once, which bounds its size. */
  public void dots(double[] xs, double[] ys, String colour, double size) {
    String path =
        IntStream.range(0, xs.length)
            .mapToObj(i -> "M" + Math.round(px(xs[i])) + " " + Math.round(py(ys[i])) + "h.1")
            .distinct()
            .collect(joining());
    figure
        .svg()
        .empty(
            "path",
            "d",
            path,
            "stroke",
            colour,
            "stroke-width",
            size,
            "stroke-linecap",
            "round",
            "stroke-opacity",
            "0.8");
  }

  public double px(double value) {
    return box.left() + x.fraction(value) * box.width();
  }

  public double py(double value) {
    return box.bottom() - y.fraction(value) * box.height();
  }

  private String at(double atX, double atY) {
    return Box.point(px(atX), py(atY));
  }

  /** Thinned after the gaps are gone, so that rare numbers stay. The last always does. */
  private List<String> points(double[] xs, double[] ys) {
    int[] present = IntStream.range(0, xs.length).filter(i -> !Double.isNaN(ys[i])).toArray();
    int shown = Math.min(present.length, MOST_POINTS);
    return IntStream.range(0, shown)
        .map(i -> present[(int) ((long) i * (present.length - 1) / Math.max(1, shown - 1))])
        .mapToObj(i -> at(xs[i], ys[i]))
        .toList();
  }
}
