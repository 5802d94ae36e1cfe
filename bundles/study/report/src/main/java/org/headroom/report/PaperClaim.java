package org.headroom.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.simulation.Metric;

/** Something that the paper says, beside what came out here at one spread of the prior. */
record PaperClaim(String says, String ours, boolean agrees) {
  /** The paper reads its numbers off plots, from other random networks. */
  private static final double TOLERANCE = 0.1;

  /** A number of the paper's; a single one has equal ends. */
  record Stated(String who, Metric metric, double low, double high) {
    /**
     * Our intervals take no part, or fewer runs would make agreement easier.
     *
     * @param says a sentence with %s for this number
     */
    PaperClaim check(String says, List<SampleSummary> ours) {
      boolean agrees =
          ours.stream()
              .mapToDouble(SampleSummary::mean)
              .allMatch(mean -> mean >= low * (1 - TOLERANCE) && mean <= high * (1 + TOLERANCE));
      boolean single = ours.size() == 1 && ours.get(0).runs() > 1;
      String interval = single ? " (" + ReportText.interval(ours.get(0)) + ")" : "";
      return new PaperClaim(says.formatted(this), means(ours) + interval, agrees);
    }

    @Override
    public String toString() {
      return AxisScale.label(low) + (high > low ? "–" + AxisScale.label(high) : "") + "%";
    }
  }

  static String means(List<SampleSummary> summaries) {
    return summaries.stream()
        .map(each -> ReportText.number(each.mean()))
        .collect(joining(", ", "", "%"));
  }
}
