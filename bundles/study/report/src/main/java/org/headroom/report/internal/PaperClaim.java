package org.headroom.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.internal.plot.AxisScale;

/**
 * Something that the paper says, beside what came out here.
 *
 * @param outcomes one for each spread of the prior
 */
public record PaperClaim(String says, List<Outcome> outcomes) {
  /** The paper reads its numbers off plots, from other random networks. */
  private static final double TOLERANCE = 0.1;

  /** What our runs gave at one spread. */
  public record Outcome(String ours, boolean agrees) {}

  /** A number of the paper's; a single one has equal ends. */
  record Stated(String who, double low, double high) {
    /** Our intervals take no part, or fewer runs would make agreement easier. */
    Outcome check(List<SampleSummary> ours) {
      boolean agrees =
          ours.stream()
              .allMatch(
                  summary ->
                      summary.mean() >= low * (1 - TOLERANCE)
                          && summary.mean() <= high * (1 + TOLERANCE));
      boolean interval = ours.size() == 1 && ours.get(0).runs() > 1;
      return new Outcome(
          means(ours) + (interval ? " (" + ReportText.interval(ours.get(0)) + ")" : ""), agrees);
    }

    @Override
    public String toString() {
      return AxisScale.label(low) + (high > low ? "–" + AxisScale.label(high) : "") + "%";
    }
  }

  static <T> PaperClaim of(String says, List<T> bySpread, Function<T, Outcome> check) {
    return new PaperClaim(says, bySpread.stream().map(check).toList());
  }

  static String means(List<SampleSummary> summaries) {
    return summaries.stream()
            .map(summary -> ReportText.number(summary.mean()))
            .collect(joining(", "))
        + "%";
  }
}
