package org.headroom.report.internal.plot;

import static java.util.Objects.requireNonNull;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** What a figure is drawn on: a legend, and below it a grid of equal cells. */
public final class Canvas {
  /** Two columns of a journal page at 7 to 8 points. */
  public static final int WIDE = 900;

  /** One column of such a page. */
  public static final int ONE_COLUMN = 440;

  /** Makes {@link #WIDE} seven inches. */
  private static final float POINTS_PER_PIXEL = 0.56f;

  /** It comes with PDFBox, and has the widths of Helvetica. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final int LINE = 20;
  private static final int SAMPLE = 30;

  private final List<Mark> marks = new ArrayList<>();
  private final int width;
  private final int columns;
  private final double cellHeight;
  private double legendX = 12;
  private double top = 4;
  private double bottom;

  public Canvas(int width, int columns, double cellHeight) {
    this.width = width;
    this.columns = columns;
    this.cellHeight = cellHeight;
  }

  /** Adds an entry to the legend, which must be complete before the first cell is taken. */
  public void legend(String name, SeriesStyle style) {
    String text = Label.fit(name, width - 2.0 * SAMPLE);
    double needed = SAMPLE + 6 + 0.9 * Label.widthOf(text);
    if (top < LINE || legendX + needed > width) {
      legendX = 12;
      top += LINE;
    }
    stroke(new Line2D.Double(legendX, top - 9, legendX + SAMPLE, top - 9), style);
    marker(legendX + SAMPLE / 2.0, top - 9, style, true);
    label(legendX + SAMPLE + 6, top - 5, "start", text);
    legendX += needed + 18;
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

  public boolean isWide() {
    return width == WIDE;
  }

  public void label(double x, double y, String anchor, String text) {
    label(new Label(x, y, anchor, Label.Look.PLAIN, text, width));
  }

  public void label(Label label) {
    if (!label.text().isEmpty()) {
      marks.add(label);
    }
  }

  /** A title above a box, cut to this many pixels. */
  public void title(Box box, double room, String text) {
    label(new Label(box.left(), box.top() - 9, "start", Label.Look.BOLD, text, room));
  }

  public void fill(Shape shape, String colour, double opacity) {
    marks.add(new Outline(shape, colour, opacity, SeriesStyle.solid(colour, 0), ""));
  }

  public void stroke(Shape shape, SeriesStyle style) {
    shape(shape, "", style, "");
  }

  /** The fill and the tooltip may be empty. */
  public void shape(Shape shape, String fill, SeriesStyle line, String tooltip) {
    if (!shape.getPathIterator(null).isDone()) {
      marks.add(new Outline(shape, fill, 1, line, tooltip));
    }
  }

  void marker(double x, double y, SeriesStyle style, boolean filled) {
    shape(style.markerAt(x, y), filled ? style.colour() : SeriesStyle.WHITE, style.solid(1.2), "");
  }

  /** An SVG element, which is also a file of its own. */
  public String svg(String description) {
    String head =
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$s %2$s" width="%1$s" height="%2$s" \
        role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="%3$s" \
        stroke-linejoin="round" aria-label="%4$s"><desc>%4$s</desc><rect width="%1$s" height="%2$s" fill="#fff"/>""";
    Markup svg = new Markup();
    marks.forEach(mark -> mark.write(svg.trusted("\n")));
    return head.formatted(width, height(), SeriesStyle.INK, new Markup().text(description))
        + svg
        + "</svg>";
  }

  /** One page, with its font embedded. The same figure always gives the same bytes. */
  public void writePdf(OutputStream out) throws IOException {
    PDRectangle size = new PDRectangle(POINTS_PER_PIXEL * width, POINTS_PER_PIXEL * height());
    try (PDDocument document = new PDDocument();
        InputStream file = requireNonNull(PDDocument.class.getResourceAsStream(FONT));
        TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
      // Looking for ligatures would take most of the time.
      face.setEnableGsub(false);
      PDType0Font font = PDType0Font.load(document, face, true);
      document.addPage(new PDPage(size));
      document.setDocumentId(0L);
      try (PDPageContentStream page = new PDPageContentStream(document, document.getPage(0))) {
        page.transform(new Matrix(POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, size.getHeight()));
        page.setLineJoinStyle(1);
        for (Mark mark : marks) {
          page.saveGraphicsState();
          mark.draw(page, font);
          page.restoreGraphicsState();
        }
      }
      document.save(out);
    }
  }

  private long height() {
    return Math.round(bottom + 4);
  }
}
