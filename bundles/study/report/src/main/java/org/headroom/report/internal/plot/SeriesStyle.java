package org.headroom.report.internal.plot;

import java.awt.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a series is drawn. Colours are Okabe and Ito's, which colour-blind readers can tell apart;
 * dashes and markers keep series apart in grey print.
 *
 * @param dashes the lengths of dashes and gaps, as in SVG; empty for a solid line
 * @param corners of the marker, a regular polygon; 0 if there is none
 * @param turn of the marker, in degrees from a corner at the top
 */
public record SeriesStyle(String colour, double width, String dashes, int corners, int turn) {
  public static final String INK = "#1a1a1a";
  public static final String GREY = "#6b6b6b";
  public static final String WHITE = "#ffffff";
  public static final String BLUE = "#0072b2";
  public static final String GREEN = "#009e73";
  public static final String ORANGE = "#e69f00";

  private static final List<String> COLOURS =
      List.of("#d55e00", BLUE, GREEN, "#cc79a7", ORANGE, "#56b4e9", INK);
  private static final List<String> DASHES = List.of("2 2.5", "7 3", "", "9 3 2 3");
  private static final int[][] MARKERS = {{4, 45}, {3, 0}, {16, 0}, {4, 0}, {3, 180}};

  /** The style of the series with this number. */
  public static SeriesStyle series(int index) {
    int[] marker = MARKERS[index % MARKERS.length];
    String colour = COLOURS.get(index % COLOURS.size());
    return new SeriesStyle(colour, 1.8, DASHES.get(index % DASHES.size()), marker[0], marker[1]);
  }

  public static SeriesStyle line(String colour, double width, String dashes) {
    return new SeriesStyle(colour, width, dashes, 0, 0);
  }

  public static SeriesStyle solid(String colour, double width) {
    return line(colour, width, "");
  }

  /** A plain line in this colour. */
  public SeriesStyle solid(double pixels) {
    return solid(colour, pixels);
  }

  public SeriesStyle withColour(String other) {
    return new SeriesStyle(other, width, dashes, corners, turn);
  }

  public SeriesStyle markerOnly() {
    return new SeriesStyle(colour, 0, dashes, corners, turn);
  }

  public SeriesStyle withoutMarker() {
    return line(colour, width, dashes);
  }

  Shape markerAt(double x, double y) {
    double radius = corners > 4 ? 3.6 : 4.6;
    return Panel.polyline(
        corners == 0 ? 0 : corners + 1,
        i -> x + radius * Math.sin(Math.toRadians(turn + 360.0 * i / corners)),
        i -> y - radius * Math.cos(Math.toRadians(turn + 360.0 * i / corners)));
  }

  float[] dashLengths() {
    String[] lengths = dashes.isEmpty() ? new String[0] : dashes.split(" ", -1);
    float[] numbers = new float[lengths.length];
    IntStream.range(0, lengths.length).forEach(i -> numbers[i] = Float.parseFloat(lengths[i]));
    return numbers;
  }
}
