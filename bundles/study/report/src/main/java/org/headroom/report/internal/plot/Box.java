package org.headroom.report.internal.plot;

import java.awt.geom.Rectangle2D;

/** A rectangle in pixels, whose y grows downwards. */
public record Box(double left, double top, double width, double height) {
  public Rectangle2D shape() {
    return new Rectangle2D.Double(left, top, width, height);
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
    double across = width - fromLeft - fromRight;
    return new Box(left + fromLeft, top + fromTop, across, height - fromTop - fromBottom);
  }
}
