package org.headroom.report.internal.plot;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Equal steps of colour along a scale. */
public record ColourRamp(AxisScale scale, List<String> colours) {
  private static final List<String> VIRIDIS =
      List.of(
          "#e5d91a", "#b5de2b", "#6ece58", "#35b779", "#1f9e89", "#26828e", "#31688e", "#3e4989",
          "#482878", "#440154");

  /** From light to dark along viridis, whose order survives grey print. */
  public ColourRamp(AxisScale scale) {
    this(scale, VIRIDIS);
  }

  public String colour(double value) {
    return colours.get(
        Math.min(colours.size() - 1, (int) (scale.fraction(value) * colours.size())));
  }

  /** Fills a panel with a square grid of values, given column by column from the bottom up. */
  public void fill(Panel panel, double[] values, int side) {
    Box box = panel.box();
    Map<String, StringBuilder> paths = new TreeMap<>();
    for (int column = 0; column < side; column++) {
      String left = Markup.pixels(box.left() + box.width() * column / side);
      String right = Markup.pixels(box.left() + box.width() * (column + 1) / side);
      for (int row = 0, from = 0; row < side; row++) {
        String colour = colour(values[column * side + row]);
        if (row + 1 == side || !colour.equals(colour(values[column * side + row + 1]))) {
          String bottom = Markup.pixels(box.bottom() - box.height() * from / side);
          from = row + 1;
          String top = Markup.pixels(box.bottom() - box.height() * from / side);
          paths
              .computeIfAbsent(colour, key -> new StringBuilder())
              .append("M%s %sH%sV%sH%sz".formatted(left, bottom, right, top, left));
        }
      }
    }
    paths.forEach(
        (colour, path) ->
            panel
                .figure()
                .svg()
                .empty("path", "d", path, "fill", colour, "stroke", colour, "stroke-width", 0.5));
  }

  /** Draws the key as a bar along a box, with its ticks and its name below. */
  public void key(SvgFigure figure, Box bar, String name) {
    double width = bar.width() / colours.size();
    for (int step = 0; step < colours.size(); step++) {
      figure
          .svg()
          .empty(
              "rect",
              "x",
              bar.left() + step * width,
              "y",
              bar.top(),
              "width",
              width + 0.3,
              "height",
              bar.height(),
              "fill",
              colours.get(step));
    }
    for (AxisScale.Tick tick : scale.ticks()) {
      figure.label(
          bar.left() + scale.fraction(tick.value()) * bar.width(),
          bar.bottom() + 14,
          "middle",
          tick.label());
    }
    figure.label(bar.centre(), bar.bottom() + 31, "middle", name);
  }
}
