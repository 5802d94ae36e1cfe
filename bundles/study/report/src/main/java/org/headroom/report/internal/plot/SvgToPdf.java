package org.headroom.report.internal.plot;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * Redraws a figure as a PDF of one page, with its font embedded. It knows only the SVG that this
 * package writes.
 */
public final class SvgToPdf {
  /** Makes {@link SvgFigure#WIDE} seven inches. */
  private static final float POINTS_PER_PIXEL = 0.56f;

  /** It comes with PDFBox, and has the widths of Helvetica. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final Pattern TOKEN = Pattern.compile("[A-Za-z]|-?[\\d.]+");
  private static final float SLANT = 0.2f;

  private final PDPageContentStream page;
  private final PDType0Font font;
  private final Map<List<Float>, PDExtendedGraphicsState> opacities = new HashMap<>();

  private SvgToPdf(PDPageContentStream page, PDType0Font font) {
    this.page = page;
    this.font = font;
  }

  /** The same figure always gives the same bytes. */
  public static byte[] convert(String svg) throws IOException {
    Element root = parse(svg);
    float height = POINTS_PER_PIXEL * number(root, "height", 0);
    try (PDDocument document = new PDDocument();
        InputStream face = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
      PDPage sheet =
          new PDPage(new PDRectangle(POINTS_PER_PIXEL * number(root, "width", 0), height));
      document.addPage(sheet);
      document.setDocumentId(0L);
      try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
        page.transform(new Matrix(POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height));
        page.setLineJoinStyle(1);
        new SvgToPdf(page, PDType0Font.load(document, face)).draw(root);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  private void draw(Element element) throws IOException {
    switch (element.getTagName()) {
      case "svg", "g" -> {
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
          if (child instanceof Element part) {
            page.saveGraphicsState();
            draw(part);
            page.restoreGraphicsState();
          }
        }
      }
      case "path" -> paint(element, element.getAttribute("d"));
      case "rect" ->
          paint(
              element,
              "M%s %sh%sv%sh-%3$sz"
                  .formatted(
                      Stream.of("x", "y", "width", "height")
                          .map(
                              name -> element.hasAttribute(name) ? element.getAttribute(name) : "0")
                          .toArray()));
      case "circle" -> {
        float r = number(element, "r", 0);
        // Two Bézier curves are round enough at this size.
        paint(
            element,
            String.format(
                Locale.ROOT,
                "M%f %fc0 %3$f %4$f %3$f %4$f 0c0 -%3$f -%4$f -%3$f -%4$f 0z",
                number(element, "cx", 0) - r,
                number(element, "cy", 0),
                4 * r / 3,
                2 * r));
      }
      case "text" -> write(element);
      default -> {
        /* Titles and descriptions are not drawn. */
      }
    }
  }

  private void paint(Element shape, String path) throws IOException {
    String fill = inherited(shape, "fill", "none");
    String stroke =
        number(shape, "stroke-width", 1) > 0 ? inherited(shape, "stroke", "none") : "none";
    if (path.isEmpty()) {
      return;
    }
    if (shape.hasAttribute("fill-opacity") || shape.hasAttribute("stroke-opacity")) {
      page.setGraphicsStateParameters(
          opacities.computeIfAbsent(
              List.of(number(shape, "fill-opacity", 1), number(shape, "stroke-opacity", 1)),
              SvgToPdf::translucent));
    }
    if (!fill.equals("none")) {
      page.setNonStrokingColor(colour(fill));
      trace(path);
      page.fill();
    }
    if (!stroke.equals("none")) {
      page.setStrokingColor(colour(stroke));
      page.setLineWidth(number(shape, "stroke-width", 1));
      page.setLineCapStyle(inherited(shape, "stroke-linecap", "").equals("round") ? 1 : 0);
      page.setLineDashPattern(numbers(shape.getAttribute("stroke-dasharray")), 0);
      trace(path);
      page.stroke();
    }
  }

  private void trace(String path) throws IOException {
    Deque<String> tokens =
        TOKEN
            .matcher(path)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
    float x = 0;
    float y = 0;
    for (char command = 'M'; !tokens.isEmpty(); ) {
      // Further points after a move are lines.
      command =
          Character.isLetter(tokens.element().charAt(0))
              ? tokens.remove().charAt(0)
              : command == 'M' ? 'L' : command;
      char kind = Character.toUpperCase(command);
      float[] at = new float[kind == 'Z' ? 0 : kind == 'C' ? 6 : kind == 'Q' ? 4 : 2];
      for (int i = 0; i < at.length; i++) {
        float now = i % 2 == 0 ? x : y;
        boolean stays = kind == (i % 2 == 0 ? 'V' : 'H');
        at[i] = stays ? now : Float.parseFloat(tokens.remove()) + (kind == command ? 0 : now);
      }
      segment(kind, x, y, at);
      if (at.length > 0) {
        x = at[at.length - 2];
        y = at[at.length - 1];
      }
    }
  }

  private void segment(char kind, float x, float y, float[] at) throws IOException {
    switch (kind) {
      case 'Z' -> page.closePath();
      case 'M' -> page.moveTo(at[0], at[1]);
      case 'L', 'H', 'V' -> page.lineTo(at[0], at[1]);
      case 'C' -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
      case 'Q' ->
          page.curveTo(
              (x + 2 * at[0]) / 3,
              (y + 2 * at[1]) / 3,
              (at[2] + 2 * at[0]) / 3,
              (at[3] + 2 * at[1]) / 3,
              at[2],
              at[3]);
      default -> throw new IllegalArgumentException("no figure uses the path command " + kind);
    }
  }

  private void write(Element label) throws IOException {
    Node first = label.getFirstChild();
    String text = drawable(first == null || first instanceof Element ? "" : first.getNodeValue());
    float size = number(label, "font-size", 12);
    float width = font.getStringWidth(text) / 1000 * size;
    String anchor = label.getAttribute("text-anchor");
    float[] moved = numbers(label.getAttribute("transform"));
    Matrix place =
        moved.length == 3
            ? Matrix.getRotateInstance(Math.toRadians(moved[2]), moved[0], moved[1])
            : Matrix.getTranslateInstance(number(label, "x", 0), number(label, "y", 0));
    // The font has one face, so bold is an outline and italic a slant.
    place.concatenate(
        new Matrix(
            1,
            0,
            label.getAttribute("font-style").equals("italic") ? SLANT : 0,
            -1,
            anchor.equals("middle") ? -width / 2 : anchor.equals("end") ? -width : 0,
            0));
    PDColor ink = colour(inherited(label, "fill", SeriesStyle.INK));
    page.setNonStrokingColor(ink);
    page.setStrokingColor(ink);
    page.setLineWidth(0.4f);
    page.beginText();
    page.setRenderingMode(
        label.hasAttribute("font-weight") ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    page.setFont(font, size);
    page.setTextMatrix(place);
    page.showText(text);
    page.endText();
  }

  /** The font has Latin, Greek and Cyrillic letters; any other becomes a question mark. */
  private String drawable(String text) throws IOException {
    StringBuilder known = new StringBuilder();
    for (int letter : text.codePoints().toArray()) {
      try {
        font.encode(Character.toString(letter));
        known.appendCodePoint(letter);
      } catch (IllegalArgumentException lacksGlyph) {
        known.append('?');
      }
    }
    return known.toString();
  }

  private static PDExtendedGraphicsState translucent(List<Float> fillAndStroke) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setNonStrokingAlphaConstant(fillAndStroke.get(0));
    state.setStrokingAlphaConstant(fillAndStroke.get(1));
    return state;
  }

  private static PDColor colour(String hex) {
    int rgb =
        Integer.parseInt(
            hex.length() == 4 ? hex.substring(1).replaceAll("\\w", "$0$0") : hex.substring(1), 16);
    return new PDColor(
        new float[] {(rgb >> 16) / 255f, ((rgb >> 8) & 255) / 255f, (rgb & 255) / 255f},
        PDDeviceRGB.INSTANCE);
  }

  private static float[] numbers(String text) {
    List<String> found =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(token -> !Character.isLetter(token.charAt(0)))
            .toList();
    float[] numbers = new float[found.size()];
    IntStream.range(0, numbers.length).forEach(i -> numbers[i] = Float.parseFloat(found.get(i)));
    return numbers;
  }

  private static float number(Element element, String name, float otherwise) {
    return element.hasAttribute(name) ? Float.parseFloat(element.getAttribute(name)) : otherwise;
  }

  private static String inherited(Element element, String name, String otherwise) {
    if (element.hasAttribute(name)) {
      return element.getAttribute(name);
    }
    return element.getParentNode() instanceof Element parent
        ? inherited(parent, name, otherwise)
        : otherwise;
  }

  private static Element parse(String svg) throws IOException {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(svg)))
          .getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("a figure is not well formed", e);
    }
  }
}
