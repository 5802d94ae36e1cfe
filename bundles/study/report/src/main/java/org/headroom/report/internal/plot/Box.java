package org.headroom.report.internal.plot;

/** A rectangle in pixels, whose y grows downwards. */
public record Box(double left, double top, double width, double height) {
  public static String point(double x, double y) {
    return Markup.pixels(x) + " " + Markup.pixels(y);
  }

  public double right() {
    return left + width;
  }

  public double bottom() {
    return top + height;
  }

  public double centre() {
    return left + width / 2;
  }

  public Box inset(double fromLeft, double fromTop, double fromRight, double fromBottom) {
    return new Box(
        left + fromLeft,
        top + fromTop,
        width - fromLeft - fromRight,
        height - fromTop - fromBottom);
  }

  boolean overlaps(Box other) {
    return left < other.right()
        && other.left < right()
        && top < other.bottom()
        && other.top < bottom();
  }
}
