package org.headroom.report.internal.plot;

import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;

/** Something on a figure. SVG and PDF are both made from it, in pixels whose y grows downwards. */
interface Mark {
  void write(Markup svg);

  void draw(PDPageContentStream page, PDType0Font font) throws IOException;

  /** A colour such as {@code #d55e00}. */
  static PDColor rgb(String colour) {
    int rgb = Integer.decode(colour);
    float[] shares = {(rgb >> 16) / 255f, ((rgb >> 8) & 255) / 255f, (rgb & 255) / 255f};
    return new PDColor(shares, PDDeviceRGB.INSTANCE);
  }
}
