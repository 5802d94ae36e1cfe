package org.headroom.report.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts small labels where they cover no other, and leaves out those for which there is no room. */
public final class LabelPlacer {
  private static final int SIZE = 10;
  private static final double HEIGHT = 11;
  private static final double LONGEST = 220;

  /**
   * The sides to try, as steps across and down: the corners first, since lines seldom run there.
   */
  private static final int[][] SIDES = {
    {1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}
  };

  private final SvgFigure figure;
  private final Box bounds;
  private final List<Box> taken = new ArrayList<>();

  public LabelPlacer(SvgFigure figure, Box bounds) {
    this.figure = figure;
    this.bounds = bounds;
  }

  /** Keeps labels off a mark. */
  public void avoid(double x, double y, double radius) {
    taken.add(new Box(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  /** Writes a label next to a point; false if there is no room. */
  public boolean beside(double x, double y, String text) {
    double width = width(text);
    return Stream.of(SIDES)
        .anyMatch(
            side ->
                place(
                    x + side[0] * (width / 2 + 4), y + side[1] * (HEIGHT / 2 + 6), text, "normal"));
  }

  /** Writes a label in italics on a point; false if there is no room. */
  public boolean on(double x, double y, String text) {
    return place(x, y, text, "italic");
  }

  private boolean place(double x, double y, String text, String style) {
    Box box = new Box(x - width(text) / 2, y - HEIGHT / 2, width(text), HEIGHT);
    boolean inside =
        box.left() >= bounds.left()
            && box.right() <= bounds.right()
            && box.top() >= bounds.top()
            && box.bottom() <= bounds.bottom();
    if (!inside || taken.stream().anyMatch(box::overlaps)) {
      return false;
    }
    taken.add(box);
    figure.rect(box, "#fff");
    String template =
        "<text x='%s' y='%s' text-anchor='middle' font-size='%s' font-style='%s'>%s</text>";
    figure.svg().shape(template, x, y + 3.5, SIZE, style, SvgFigure.fit(text, LONGEST));
    return true;
  }

  private static double width(String text) {
    return 0.82 * SvgFigure.widthOf(SvgFigure.fit(text, LONGEST)) + 3;
  }
}
