package org.headroom.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;

/** Every link's last belief against its truth. It stays readable at any size of network. */
final class BeliefScatterPlot {
  private static final String SLACK = "#a8a8a8";

  private BeliefScatterPlot() {}

  static Figure of(String prefix, List<ArmResults> cells) {
    DoubleSummaryStatistics truths =
        cells.stream()
            .flatMapToDouble(cell -> cell.lastFrame().capacity().stream())
            .summaryStatistics();
    AxisScale x =
        AxisScale.logarithmic(truths.getMin() / 1.6, truths.getMax() * 1.6).named("True capacity");
    int columns = ArmStyles.columns(cells);
    Canvas canvas = new Canvas(Canvas.WIDE, columns, columns == 4 ? 225 : 280);
    for (ArmResults cell : cells) {
      LinkFrame frame = cell.lastFrame();
      int count = frame.capacity().size();
      Box box = canvas.cell(cell.armIndex());
      Panel panel = Panel.in(canvas, box, ArmStyles.name(cell), x, x.named("Believed capacity"));
      panel.segment(x.low(), x.low(), x.high(), x.high(), SeriesStyle.solid(SeriesStyle.INK, 0.7));
      for (boolean tight : List.of(false, true)) {
        int[] links =
            IntStream.range(0, count).filter(link -> frame.isTight(link) == tight).toArray();
        double[] truth = Arrays.stream(links).mapToDouble(frame.capacity()::get).toArray();
        double[] belief = Arrays.stream(links).mapToDouble(frame.mean()::get).toArray();
        String colour = tight ? ArmStyles.style(cell).colour() : SLACK;
        panel.dots(truth, belief, colour, count > 500 ? 2.5 : 6);
      }
    }
    String caption =
        "Belief against truth for every link at the end of the first run, on logarithmic axes. Bottlenecks are in colour and slack links in light grey.";
    return new Figure(prefix + "beliefs", caption, canvas);
  }
}
