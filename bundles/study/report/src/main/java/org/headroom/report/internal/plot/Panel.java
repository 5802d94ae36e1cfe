package org.headroom.report.internal.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A pair of axes on a canvas, and the marks that are drawn in them.
 *
 * @param cell all its room, with the labels
 * @param box what lies within the axes
 */
public record Panel(Canvas canvas, Box cell, Box box, AxisScale x, AxisScale y) {
  /** More points than this do not show, so a longer series is thinned. */
  private static final int MOST_POINTS = 240;

  private static final SeriesStyle GRID = SeriesStyle.solid("#e6e6e6", 0.8);
  private static final SeriesStyle FRAME = SeriesStyle.solid(SeriesStyle.GREY, 0.8);

  /** A panel with both axes named, in a cell of a canvas. A title tells it from others like it. */
  public static Panel in(Canvas canvas, Box cell, String title, AxisScale x, AxisScale y) {
    double left = Math.max(58, widestTick(y) + 30);
    boolean slanted = widestTick(x) * x.ticks().size() > 1.15 * (cell.width() - left - 14);
    Box box = cell.inset(left, title.isEmpty() ? 14 : 30, 14, slanted ? 88 : 44);
    canvas.title(box, cell.width() - 40, title);
    canvas.label(
        new Label(
            box.centre(), cell.bottom() - 10, "middle", Label.Look.PLAIN, x.name(), cell.width()));
    double middle = box.top() + box.height() / 2;
    canvas.label(
        new Label(
            cell.left() + 18, middle, "middle", Label.Look.VERTICAL, y.name(), cell.height()));
    return new Panel(canvas, cell, box, x, y).yAxis().xAxis(slanted);
  }

  public Panel xAxis(boolean slanted) {
    Path2D axis =
        new Path2D.Float(new Line2D.Double(box.left(), box.bottom(), box.right(), box.bottom()));
    for (AxisScale.Tick tick : x.ticks()) {
      double at = px(tick.value());
      axis.append(new Line2D.Double(at, box.bottom(), at, box.bottom() + 4), false);
      if (slanted) {
        canvas.label(
            new Label(at + 3, box.bottom() + 14, "end", Label.Look.SLANTED, tick.label(), 105));
      } else {
        canvas.label(at, box.bottom() + 17, "middle", tick.label());
      }
    }
    canvas.stroke(axis, FRAME);
    return this;
  }

  public Panel yAxis() {
    for (AxisScale.Tick tick : y.ticks()) {
      segment(x.low(), tick.value(), x.high(), tick.value(), GRID);
      canvas.label(box.left() - 5, py(tick.value()) + 4, "end", tick.label());
    }
    segment(x.low(), y.high(), x.low(), y.low(), FRAME);
    return this;
  }

  /** A line through the points that have a number. */
  public void line(double[] xs, double[] ys, SeriesStyle style) {
    int[] shown = thinned(ys);
    Path2D line = polyline(shown.length, i -> px(xs[shown[i]]), i -> py(ys[shown[i]]));
    if (shown.length == 1) {
      // A single round would be a line of no length.
      line.lineTo(px(xs[shown[0]]) + 6, py(ys[shown[0]]));
    }
    canvas.stroke(line, style);
  }

  /** A line through one number for each round. */
  public void line(double[] ys, SeriesStyle style) {
    line(IntStream.range(0, ys.length).asDoubleStream().toArray(), ys, style);
  }

  /** The area between two numbers for each round. */
  public void band(double[] lows, double[] highs, String colour) {
    int[] out = thinned(lows);
    IntUnaryOperator round = i -> out[Math.min(i, 2 * out.length - 1 - i)];
    IntToDoubleFunction height = i -> py((i < out.length ? lows : highs)[round.applyAsInt(i)]);
    if (out.length > 0) {
      canvas.fill(polyline(2 * out.length, i -> px(round.applyAsInt(i)), height), colour, 0.16);
    }
  }

  public void segment(double x1, double y1, double x2, double y2, SeriesStyle style) {
    if (!Double.isNaN(x1 + y1)) {
      canvas.stroke(new Line2D.Double(px(x1), py(y1), px(x2), py(y2)), style);
    }
  }

  public void marker(double atX, double atY, SeriesStyle style, boolean filled) {
    if (!Double.isNaN(atX + atY)) {
      canvas.marker(px(atX), py(atY), style, filled);
    }
  }

  /** Dots in one path. Those that would hide each other are drawn once, which bounds its size. */
  public void dots(double[] xs, double[] ys, String colour, double size) {
    Path2D dots = new Path2D.Float();
    IntStream.range(0, xs.length)
        .mapToObj(i -> new Point2D.Double(Math.rint(px(xs[i])), Math.rint(py(ys[i]))))
        .distinct()
        .forEach(at -> dots.append(new Line2D.Double(at.x, at.y, at.x + 0.1, at.y), false));
    canvas.stroke(dots, SeriesStyle.solid(colour, size));
  }

  public Point2D at(double atX, double atY) {
    return new Point2D.Double(px(atX), py(atY));
  }

  public double px(double value) {
    return box.left() + x.fraction(value) * box.width();
  }

  public double py(double value) {
    return box.bottom() - y.fraction(value) * box.height();
  }

  static Path2D polyline(int points, IntToDoubleFunction x, IntToDoubleFunction y) {
    Path2D path = new Path2D.Float();
    for (int i = 0; i < points; i++) {
      if (i == 0) {
        path.moveTo(x.applyAsDouble(i), y.applyAsDouble(i));
      } else {
        path.lineTo(x.applyAsDouble(i), y.applyAsDouble(i));
      }
    }
    return path;
  }

  /** The positions to show. Gaps go first, so that rare numbers stay. The last always does. */
  private static int[] thinned(double[] ys) {
    int[] present = IntStream.range(0, ys.length).filter(i -> !Double.isNaN(ys[i])).toArray();
    int shown = Math.min(present.length, MOST_POINTS);
    return IntStream.range(0, shown)
        .map(i -> present[(int) ((long) i * (present.length - 1) / Math.max(1, shown - 1))])
        .toArray();
  }

  private static double widestTick(AxisScale axis) {
    return axis.ticks().stream().mapToDouble(tick -> Label.widthOf(tick.label())).max().orElse(0);
  }
}
