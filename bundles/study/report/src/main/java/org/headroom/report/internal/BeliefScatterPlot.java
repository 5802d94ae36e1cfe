package org.headroom.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Panel;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.report.internal.plot.SvgFigure;

/** Every link's last belief against its truth. It stays readable at any size of network. */
final class BeliefScatterPlot {
  private static final String SLACK = "#a8a8a8";

  private BeliefScatterPlot() {}

  static Figure of(String prefix, List<ArmResults> cells) {
    List<LinkFrame> frames =
        cells.stream().map(cell -> LinkTracePlots.last(cell.runs().get(0))).toList();
    DoubleSummaryStatistics truths =
        frames.stream().flatMapToDouble(frame -> frame.capacity().stream()).summaryStatistics();
    AxisScale scale = AxisScale.logarithmic(truths.getMin() / 1.6, truths.getMax() * 1.6);
    SvgFigure figure =
        new SvgFigure(
            SvgFigure.WIDE, ArmStyles.columns(cells), ArmStyles.columns(cells) == 4 ? 225 : 280);
    for (int arm = 0; arm < cells.size(); arm++) {
      LinkFrame frame = frames.get(arm);
      Panel panel =
          Panel.in(
              figure,
              figure.cell(arm),
              ArmStyles.name(cells.get(arm)),
              scale,
              "True capacity",
              scale,
              "Believed capacity");
      panel.segment(
          scale.low(),
          scale.low(),
          scale.high(),
          scale.high(),
          SeriesStyle.line(SeriesStyle.INK, 0.7, "none"));
      for (boolean tight : List.of(false, true)) {
        int[] links =
            IntStream.range(0, frame.capacity().size())
                .filter(link -> LinkTracePlots.isTight(frame, link) == tight)
                .toArray();
        double[] truth = Arrays.stream(links).mapToDouble(frame.capacity()::get).toArray();
        double[] belief = Arrays.stream(links).mapToDouble(frame.mean()::get).toArray();
        panel.dots(
            truth,
            belief,
            tight ? ArmStyles.style(cells, arm).colour() : SLACK,
            frame.capacity().size() > 500 ? 2.5 : 6);
      }
    }
    return new Figure(
        prefix + "beliefs",
        "Belief against truth for every link at the end of the first run, on logarithmic axes. Bottlenecks are in colour and slack links in light grey.",
        figure);
  }
}
