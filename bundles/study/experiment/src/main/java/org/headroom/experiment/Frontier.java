package org.headroom.experiment;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How little utility one family of controllers loses at each level of congestion, from the most
 * cautious on.
 */
public record Frontier(List<Point> points) {
  public static final Frontier NONE = new Frontier(List.of());

  /** One controller of the family, with the setting that makes it. The others are in percent. */
  public record Point(double setting, double congested, double lost) {}

  /**
   * The lower convex hull of some points. A controller that takes turns between two settings
   * reaches the line between them, so a point above that line is not the best that can be done.
   */
  static Frontier lowerHull(List<Point> all) {
    List<Point> hull = new ArrayList<>();
    Comparator<Point> order = comparingDouble(Point::congested).thenComparingDouble(Point::lost);
    for (Point next : all.stream().sorted(order).toList()) {
      int last = hull.size() - 1;
      if (last < 0 || next.lost < hull.get(last).lost) {
        while (last > 0
            && between(hull.get(last - 1), next, hull.get(last).congested) <= hull.get(last).lost) {
          hull.remove(last--);
        }
        hull.add(next);
      }
    }
    return new Frontier(hull);
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  /** The loss at a level of congestion; beyond the ends, that of the nearer end. */
  public double lostAt(double congested) {
    for (int i = 0; i < points.size(); i++) {
      if (congested <= points.get(i).congested()) {
        return i == 0 ? points.get(0).lost() : between(points.get(i - 1), points.get(i), congested);
      }
    }
    return points.get(points.size() - 1).lost();
  }

  private static double between(Point from, Point to, double congested) {
    double rise = (to.lost - from.lost) * (congested - from.congested);
    return from.lost + rise / (to.congested - from.congested);
  }
}
