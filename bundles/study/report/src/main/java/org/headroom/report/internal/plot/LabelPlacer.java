package org.headroom.report.internal.plot;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts small labels where they cover no other, and leaves out those for which there is no room. */
public final class LabelPlacer {

  private static final double HEIGHT = 11;
  private static final double LONGEST = 220;

  /**
   * The sides to try, as steps across and down: the corners first, since lines seldom run there.
   */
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
  public void avoid(double x, double y, double radius) {
    taken.add(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  /** Writes a label next to a point; false if there is no room. */
  public boolean beside(double x, double y, String text) {
    double across = width(text) / 2 + 4;
    double down = HEIGHT / 2 + 6;
    return Stream.of(SIDES)
        .anyMatch(side -> place(x + side[0] * across, y + side[1] * down, text, Label.Look.SMALL));
  }

  /** Writes a label in italics on a point; false if there is no room. */
  public boolean on(double x, double y, String text) {
    return place(x, y, text, Label.Look.ITALIC);
  }

  private boolean place(double x, double y, String text, Label.Look look) {
    Rectangle2D box =
        new Rectangle2D.Double(x - width(text) / 2, y - HEIGHT / 2, width(text), HEIGHT);
    if (text.isEmpty()
        || !bounds.shape().contains(box)
        || taken.stream().anyMatch(box::intersects)) {
      return false;
    }
    taken.add(box);
    canvas.fill(box, SeriesStyle.WHITE, 1);
    canvas.label(new Label(x, y + 3.5, "middle", look, text, LONGEST));
    return true;
  }

  private static double width(String text) {
    return 0.82 * Label.widthOf(Label.fit(text, LONGEST)) + 3;
  }
}
