package org.headroom.report.internal.plot;

import java.util.List;

/**
 * How a series is drawn. Colours are Okabe and Ito's, which colour-blind readers can tell apart;
 * dashes and markers keep series apart in grey print.
 *
 * @param dashes an SVG dash array
 * @param marker a path around the origin; empty if there is none
 */
public record SeriesStyle(String colour, double width, String dashes, String marker) {
  public static final String INK = "#1a1a1a";
  public static final String GREY = "#6b6b6b";
  public static final String VERMILION = "#d55e00";
  public static final String BLUE = "#0072b2";
  public static final String GREEN = "#009e73";
  public static final String ORANGE = "#e69f00";

  private static final List<String> COLOURS =
      List.of(VERMILION, BLUE, GREEN, "#cc79a7", ORANGE, "#56b4e9", INK);
  private static final List<String> DASHES = List.of("2 2.5", "7 3", "none", "9 3 2 3");
  private static final List<String> MARKERS =
      List.of(
          "m-3.2 -3.2h6.4v6.4h-6.4z",
          "m0 -4.4l4.2 7.4h-8.4z",
          "m-3.6 0c0 4.8 7.2 4.8 7.2 0c0 -4.8 -7.2 -4.8 -7.2 0z",
          "m0 -4.6l4.6 4.6l-4.6 4.6l-4.6 -4.6z",
          "m0 4.4l4.2 -7.4h-8.4z");

  /** The style of the series with this number. */
  public static SeriesStyle series(int index) {
    return new SeriesStyle(
        COLOURS.get(index % COLOURS.size()),
        1.8,
        DASHES.get(index % DASHES.size()),
        MARKERS.get(index % MARKERS.size()));
  }

  public static SeriesStyle line(String colour, double width, String dashes) {
    return new SeriesStyle(colour, width, dashes, "");
  }

  /** A plain line in this colour. */
  public SeriesStyle solid(double pixels) {
    return line(colour, pixels, "none");
  }

  public SeriesStyle withColour(String other) {
    return new SeriesStyle(other, width, dashes, marker);
  }

  public SeriesStyle markerOnly() {
    return new SeriesStyle(colour, 0, dashes, marker);
  }

  public SeriesStyle withoutMarker() {
    return line(colour, width, dashes);
  }

  void stroke(Markup svg, String path) {
    svg.shape(
        "<path d='%s' fill='none' stroke='%s' stroke-width='%s' stroke-dasharray='%s'"
            + " stroke-linejoin='round'/>",
        path, colour, width, dashes);
  }

  void mark(Markup svg, double x, double y, boolean filled) {
    if (!marker.isEmpty()) {
      svg.shape(
          "<path d='M%s %s%s' fill='%s' stroke='%s' stroke-width='1.2'/>",
          x, y, marker, filled ? colour : "#fff", colour);
    }
  }
}
