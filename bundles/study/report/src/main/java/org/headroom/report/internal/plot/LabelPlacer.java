package org.headroom.report.internal.plot;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts small labels where they cover no other, and leaves out those for which there is no room. */
public final class LabelPlacer {
  private static final double HEIGHT = 11;
  private static final double LONGEST = 220;

  /** The sides to try, as steps across and down: corners first, since lines seldom run there. */
  private static final int[][] SIDES = {
    {1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}
  };

  private final Canvas canvas;
  private final Box bounds;
  private final List<Rectangle2D> taken = new ArrayList<>();

  public LabelPlacer(Canvas canvas, Box bounds) {
    this.canvas = canvas;
    this.bounds = bounds;
  }

  /** Keeps labels off a mark. */
  public void avoid(Point2D at, double radius) {
    taken.add(new Box(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius).shape());
  }

  /** Writes a label next to a point. */
  public void beside(Point2D at, String text) {
    double across = width(text) / 2 + 4;
    double down = HEIGHT / 2 + 6;
    Function<int[], Point2D> centre =
        side -> new Point2D.Double(at.getX() + side[0] * across, at.getY() + side[1] * down);
    place(Stream.of(SIDES).map(centre), text, Label.Look.SMALL);
  }

  /** Writes a label in italics, on the first of these points that has room. */
  public void on(Stream<Point2D> places, String text) {
    place(places, text, Label.Look.ITALIC);
  }

  private void place(Stream<Point2D> centres, String text, Label.Look look) {
    for (Point2D at : text.isEmpty() ? List.<Point2D>of() : centres.toList()) {
      Rectangle2D box =
          new Box(at.getX() - width(text) / 2, at.getY() - HEIGHT / 2, width(text), HEIGHT).shape();
      if (bounds.shape().contains(box) && taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        canvas.fill(box, SeriesStyle.WHITE, 1);
        canvas.label(new Label(at.getX(), at.getY() + 3.5, "middle", look, text, LONGEST));
        return;
      }
    }
  }

  private static double width(String text) {
    return 0.82 * Label.widthOf(Label.fit(text, LONGEST)) + 3;
  }
}
