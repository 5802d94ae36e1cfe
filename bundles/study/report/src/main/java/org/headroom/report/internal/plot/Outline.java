package org.headroom.report.internal.plot;

import static java.awt.geom.PathIterator.SEG_CLOSE;
import static java.awt.geom.PathIterator.SEG_MOVETO;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;

/**
 * A shape that is filled, stroked or both.
 *
 * @param fill a colour, or empty
 * @param opacity of the fill
 * @param tooltip shows under the pointer; it may be empty
 */
record Outline(Shape shape, String fill, double opacity, SeriesStyle line, String tooltip)
    implements Mark {
  /** In pixels. Curves become straight pieces that stray no further, which both formats have. */
  private static final double FLATNESS = 0.1;

  @Override
  public void write(Markup svg) {
    StringBuilder path = new StringBuilder();
    float[] at = new float[6];
    for (PathIterator each = shape.getPathIterator(null, FLATNESS); !each.isDone(); each.next()) {
      int step = each.currentSegment(at);
      String point = Markup.number(at[0]) + " " + Markup.number(at[1]);
      path.append(step == SEG_CLOSE ? "z" : (step == SEG_MOVETO ? "M" : " ") + point);
    }
    svg.open("path", "d", path.toString(), "fill", fill.isEmpty() ? "none" : fill, "style", style())
        .tooltip(tooltip)
        .close();
  }

  @Override
  public void draw(PDPageContentStream page, PDType0Font font) throws IOException {
    if (opacity < 1) {
      PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();
      translucent.setNonStrokingAlphaConstant((float) opacity);
      page.setGraphicsStateParameters(translucent);
    }
    if (!fill.isEmpty()) {
      page.setNonStrokingColor(Mark.rgb(fill));
      trace(page);
      page.fill();
    }
    if (line.width() > 0) {
      page.setStrokingColor(Mark.rgb(line.colour()));
      page.setLineWidth((float) line.width());
      page.setLineCapStyle(line.dashes().isEmpty() ? 1 : 0);
      page.setLineDashPattern(line.dashLengths(), 0);
      trace(page);
      page.stroke();
    }
  }

  private String style() {
    String ends = line.dashes().isEmpty() ? "linecap:round" : "dasharray:" + line.dashes();
    String stroke =
        "stroke:%s;stroke-width:%s;stroke-%s"
            .formatted(line.colour(), Markup.number(line.width()), ends);
    return (opacity < 1 ? "fill-opacity:" + opacity + ";" : "") + (line.width() > 0 ? stroke : "");
  }

  private void trace(PDPageContentStream page) throws IOException {
    float[] at = new float[6];
    for (PathIterator each = shape.getPathIterator(null, FLATNESS); !each.isDone(); each.next()) {
      switch (each.currentSegment(at)) {
        case SEG_CLOSE -> page.closePath();
        case SEG_MOVETO -> page.moveTo(at[0], at[1]);
        default -> page.lineTo(at[0], at[1]);
      }
    }
  }
}
