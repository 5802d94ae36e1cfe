package org.headroom.report.internal.plot;

/** One SVG figure: a legend, and below it a grid of equal cells. */
public final class SvgFigure {
  /** Two columns of a journal page at 7 to 8 points. */
  public static final int WIDE = 900;

  /** One column of such a page. */
  public static final int ONE_COLUMN = 440;

  private static final double CHARACTER = 6.7;
  private static final int LINE = 20;
  private static final int SAMPLE = 30;

  private final Markup svg = new Markup();
  private final int width;
  private final int columns;
  private final double cellHeight;
  private double legendX = 12;
  private double top = 4;
  private double bottom;

  public SvgFigure(int width, int columns, double cellHeight) {
    this.width = width;
    this.columns = columns;
    this.cellHeight = cellHeight;
  }

  /** Shortens a text to about this many pixels. */
  public static String fit(String text, double pixels) {
    int most = Math.max(2, (int) (pixels / CHARACTER));
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  public static double widthOf(String text) {
    return CHARACTER * text.length();
  }

  /** Adds an entry to the legend, which must be complete before the first cell is taken. */
  public SvgFigure legend(String name, SeriesStyle style) {
    String text = fit(name, width - 2.0 * SAMPLE);
    double needed = SAMPLE + 6 + 0.9 * widthOf(text);
    if (top < LINE || legendX + needed > width) {
      legendX = 12;
      top += LINE;
    }
    style.stroke(svg, "M" + Box.point(legendX, top - 9) + "h" + SAMPLE);
    style.mark(svg, legendX + SAMPLE / 2.0, top - 9, true);
    label(legendX + SAMPLE + 6, top - 5, "start", text);
    legendX += needed + 18;
    return this;
  }

  /** The cells are numbered row by row. */
  public Box cell(int index) {
    double cellWidth = (double) width / columns;
    int row = index / columns;
    Box cell = new Box(index % columns * cellWidth, top + row * cellHeight, cellWidth, cellHeight);
    bottom = Math.max(bottom, cell.bottom());
    return cell;
  }

  /** A strip of the whole width, below all cells that were taken. */
  public Box footer(double height) {
    bottom += height;
    return new Box(0, bottom - height, width, height);
  }

  public int width() {
    return width;
  }

  public Markup svg() {
    return svg;
  }

  public void label(double x, double y, String anchor, String text) {
    svg.element("text", text, "x", x, "y", y, "text-anchor", anchor);
  }

  /** A title above a box. A long one is cut, and shows in full under the pointer. */
  public void title(Box box, double room, String text) {
    String shown = fit(text, room);
    svg.open("text", "x", box.left(), "y", box.top() - 9, "font-weight", "bold").text(shown);
    if (!shown.equals(text)) {
      svg.element("title", text);
    }
    svg.close();
  }

  /** A label that is turned anticlockwise about its anchor. */
  public void turned(double x, double y, int degrees, String anchor, String text) {
    String template = "<text transform='translate(%s %s) rotate(-%s)' text-anchor='%s'>%s</text>";
    svg.shape(template, x, y, degrees, anchor, text);
  }

  public void rect(Box box, String fill) {
    String template = "<rect x='%s' y='%s' width='%s' height='%s' fill='%s'/>";
    svg.shape(template, box.left(), box.top(), box.width(), box.height(), fill);
  }

  /** The finished SVG element, which is also a file of its own. */
  public String finish(String description) {
    long height = Math.round(bottom + 4);
    String head =
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' height='%2$s' \
        role='img' font-family='Helvetica, Arial, sans-serif' font-size='12' fill='%3$s' \
        aria-label='%4$s'><desc>%4$s</desc><rect width='%1$s' height='%2$s' fill='#fff'/>""";
    return "%s%s</svg>"
        .formatted(new Markup().shape(head, width, height, SeriesStyle.INK, description), svg);
  }
}
