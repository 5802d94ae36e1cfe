package org.headroom.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.headroom.experiment.Spread;
import org.headroom.report.internal.plot.Scale;

/**
 * Something that the paper says, beside what came out here.
 *
 * @param outcomes one for each spread of the prior
 */
record Claim(String says, List<Outcome> outcomes) {
  /** The paper gives whole percents. */
  private static final double ROUNDING = 0.5;

  record Outcome(String ours, boolean agrees) {}

  /** A number of the paper's; a single one has equal ends. */
  record Stated(String who, double low, double high) {
    /** Whether the 95% interval of each of our means reaches it. With one run, the run itself. */
    Outcome check(List<Spread> ours) {
      boolean agrees =
          ours.stream()
              .allMatch(
                  spread ->
                      Math.max(low - spread.mean(), spread.mean() - high)
                          <= ROUNDING + (spread.runs() > 1 ? spread.margin() : 0));
      boolean interval = ours.size() == 1 && ours.get(0).runs() > 1;
      return new Outcome(
          means(ours) + (interval ? " (" + Words.interval(ours.get(0)) + ")" : ""), agrees);
    }

    @Override
    public String toString() {
      return Scale.label(low) + (high > low ? "–" + Scale.label(high) : "") + "%";
    }
  }

  static <T> Claim of(String says, List<T> bySpread, Function<T, Outcome> check) {
    return new Claim(says, bySpread.stream().map(check).toList());
  }

  static String means(List<Spread> spreads) {
    return spreads.stream().map(spread -> Words.number(spread.mean())).collect(joining(", ")) + "%";
  }
}
