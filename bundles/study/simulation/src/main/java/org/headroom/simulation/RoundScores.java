package org.headroom.simulation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.headroom.api.Values;

/** The metrics of one round, in percent and in the order of {@link Metric}. */
public record RoundScores(Values values) {
  private static final List<Metric> METRICS = List.of(Metric.values());
  static final RoundScores NONE = of(metric -> Double.NaN);

  public static RoundScores of(ToDoubleFunction<Metric> score) {
    return new RoundScores(
        Values.tabulate(METRICS.size(), i -> score.applyAsDouble(METRICS.get(i))));
  }

  public RoundScores with(Metric changed, double score) {
    return of(metric -> metric == changed ? score : get(metric));
  }

  public double get(Metric metric) {
    return values.get(METRICS.indexOf(metric));
  }
}
