package org.headroom.report.internal.plot;

import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/**
 * A line of text. One that is longer than its room is cut, and shows in full under the pointer.
 *
 * @param anchor which part of it is at x: {@code start}, {@code middle} or {@code end}
 */
public record Label(double x, double y, String anchor, Look look, String text, double room)
    implements Mark {
  private static final double CHARACTER = 6.7;

  /** A size in pixels, a turn anticlockwise in degrees, and the style in SVG. */
  public enum Look {
    PLAIN(12, 0, ""),
    BOLD(12, 0, "font-weight:bold"),
    WHITE(12, 0, "fill:" + SeriesStyle.WHITE),
    SMALL(10, 0, "font-size:10px"),
    ITALIC(10, 0, "font-size:10px;font-style:italic"),
    SLANTED(12, 30, ""),
    VERTICAL(12, 90, "");

    private final int size;
    private final int degrees;
    private final String css;

    Look(int size, int degrees, String css) {
      this.size = size;
      this.degrees = degrees;
      this.css = css;
    }
  }

  /** About how many pixels a text takes at the plain size. */
  public static double widthOf(String text) {
    return CHARACTER * text.length();
  }

  /** Shortens a text to about this many pixels. */
  public static String fit(String text, double pixels) {
    int most = Math.max(2, (int) (pixels / CHARACTER));
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  @Override
  public void write(Markup svg) {
    String place = "translate(%s %s)".formatted(Markup.number(x), Markup.number(y));

    String turn = look.degrees == 0 ? "" : " rotate(-" + look.degrees + ")";
    String shown = fit(text, room);
    svg.open("text", "transform", place + turn, "text-anchor", anchor, "style", look.css)
        .text(shown)
        .tooltip(shown.equals(text) ? "" : text)
        .close();
  }

  @Override
  public void draw(PDPageContentStream page, PDType0Font font) throws IOException {
    String shown = drawable(font);
    float width = font.getStringWidth(shown) / 1000 * look.size;
    float before = anchor.equals("middle") ? width / 2 : anchor.equals("end") ? width : 0;
    Matrix place = Matrix.getRotateInstance(Math.toRadians(-look.degrees), (float) x, (float) y);
    // The font has one face, so bold is an outline and italic a slant.
    place.concatenate(new Matrix(1, 0, look == Look.ITALIC ? 0.2f : 0, -1, -before, 0));
    page.setNonStrokingColor(Mark.rgb(look == Look.WHITE ? SeriesStyle.WHITE : SeriesStyle.INK));
    page.setLineWidth(0.4f);
    page.beginText();
    page.setRenderingMode(look == Look.BOLD ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    page.setFont(font, look.size);
    page.setTextMatrix(place);
    page.showText(shown);
    page.endText();
  }

  /** The font has Latin, Greek and Cyrillic letters; any other becomes a question mark. */
  private String drawable(PDType0Font font) throws IOException {
    StringBuilder known = new StringBuilder();
    for (int letter : fit(text, room).codePoints().toArray()) {
      try {
        font.encode(Character.toString(letter));
        known.appendCodePoint(letter);
      } catch (IllegalArgumentException lacksGlyph) {
        known.append('?');
      }
    }
    return known.toString();
  }
}
