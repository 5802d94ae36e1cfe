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

  /** A panel with both axes named, in a cell of a figure. A title tells it from others like it. */
  public static Panel in(
      SvgFigure figure,
      Box cell,
      String title,
      AxisScale x,
      String xName,
      AxisScale y,
      String yName) {
    double names =
        y.ticks().stream().mapToDouble(tick -> SvgFigure.widthOf(tick.label())).max().orElse(0);
    double left = Math.max(58, names + 30);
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
    figure.turned(cell.left() + 18, panel.box.top() + panel.box.height() / 2, 90, "middle", yName);
    return panel;
  }

  public Panel grid() {
    GRID.stroke(
        figure.svg(),
        y.ticks().stream()
            .map(tick -> "M" + at(x.low(), tick.value()) + "H" + Markup.pixels(box.right()))
            .collect(joining()));
    segment(x.low(), y.high(), x.low(), y.low(), FRAME);
    return this;
  }

  public Panel xTicks(boolean slanted) {
    segment(x.low(), y.low(), x.high(), y.low(), FRAME);
    FRAME.stroke(
        figure.svg(),
        x.ticks().stream().map(tick -> "M" + at(tick.value(), y.low()) + "v4").collect(joining()));
    for (AxisScale.Tick tick : x.ticks()) {
      if (slanted) {
        String text = SvgFigure.fit(tick.label(), 105);
        figure.turned(px(tick.value()) + 3, box.bottom() + 14, 30, "end", text);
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
      String template = "<path d='M%sz' fill='%s' fill-opacity='0.16'/>";
      figure.svg().shape(template, String.join(" ", outline), colour);
    }
  }

  public void segment(double x1, double y1, double x2, double y2, SeriesStyle style) {
    if (!Double.isNaN(x1 + y1)) {
      style.stroke(figure.svg(), "M" + at(x1, y1) + "L" + at(x2, y2));
    }
  }

  public void marker(double atX, double atY, SeriesStyle style, boolean filled) {
    if (!Double.isNaN(atX + atY)) {
      style.mark(figure.svg(), px(atX), py(atY), filled);
    }
  }

  /** Dots in one path. Those that would hide each other are drawn once, which bounds its size. */
  public void dots(double[] xs, double[] ys, String colour, double size) {
    String path =
        IntStream.range(0, xs.length)
            .mapToObj(i -> "M" + Math.round(px(xs[i])) + " " + Math.round(py(ys[i])) + "h.1")
            .distinct()
            .collect(joining());
    String template =
        "<path d='%s' stroke='%s' stroke-width='%s' stroke-linecap='round' stroke-opacity='0.8'/>";
    figure.svg().shape(template, path, colour, size);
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
