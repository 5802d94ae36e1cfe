package org.headroom.report.internal.plot;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Equal steps of colour along a scale. */
public record ColourRamp(AxisScale scale, List<String> colours) {
  public static final int KEY_HEIGHT = 54;

  /** In pixels; without it, seams show between the rectangles. */
  private static final double OVERLAP = 1;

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

  /**
   * Fills a panel with a grid of values, given row by row from the bottom up, and draws the key in
   * the strip of {@link #KEY_HEIGHT} below the panel's cell.
   */
  public static ColourRamp heatMap(Panel panel, double[] values, int columns, String name) {
    AxisScale scale = AxisScale.within(StatUtils.min(values), StatUtils.max(values), 4);
    ColourRamp ramp = new ColourRamp(scale.named(name));
    ramp.fill(panel, values, columns);
    Box bar = new Box(panel.box().left(), panel.cell().bottom() + 8, panel.box().width(), 10);
    ramp.key(panel.canvas(), bar);
    return ramp;
  }

  /** Neighbours of one colour make one rectangle, which keeps a fine grid small. */
  private void fill(Panel panel, double[] values, int columns) {
    Box box = panel.box();
    double width = box.width() / columns;
    double height = box.height() * columns / values.length;
    for (int end = 1, from = 0; end <= values.length; end++) {
      String colour = colour(values[from]);
      if (end % columns == 0 || !colour.equals(colour(values[end]))) {
        int rowsUp = from / columns + 1;
        double left = box.left() + from % columns * width;
        double top = box.bottom() - rowsUp * height;
        Box run = new Box(left, top, (end - from) * width + OVERLAP, height + OVERLAP);
        panel.canvas().fill(run.shape(), colour, 1);
        from = end;
      }
    }
  }

  /** Draws the key as a bar along a box, with its ticks and its name below. */
  public void key(Canvas canvas, Box bar) {
    double width = bar.width() / colours.size();
    for (int step = 0; step < colours.size(); step++) {
      Box part = new Box(bar.left() + step * width, bar.top(), width + OVERLAP, bar.height());
      canvas.fill(part.shape(), colours.get(step), 1);
    }
    for (AxisScale.Tick tick : scale.ticks()) {
      double x = bar.left() + scale.fraction(tick.value()) * bar.width();
      canvas.label(x, bar.bottom() + 14, "middle", tick.label());
    }
    canvas.label(bar.centre(), bar.bottom() + 31, "middle", scale.name());
  }
}
