package org.headroom.experiment;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.Nulls.AS_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.simulation.Measure;

/**
 * What one run measured, as it is stored. NaN marks a round or a link without a number.
 *
 * @param metrics a number for each round, by the metric's name
 * @param counts what the services counted, such as skipped updates, by {@code kind.event}
 * @param links the ids of the links; empty unless the run was traced
 * @param frames one for each round; empty unless the run was traced
 * @param flowRates for the rounds that {@code flowRates} asks for
 * @param recorded the services' own numbers; for one that is recorded link by link, the mean
 * @param recordedByLink for each round, a number for each link or none at all; only if traced
 */
public record RunResult(
    Map<String, Values> metrics,
    Map<String, Long> counts,
    List<String> links,
    List<LinkFrame> frames,
    @JsonSetter(nulls = AS_EMPTY) @JsonInclude(NON_EMPTY) List<FlowFrame> flowRates,
    @JsonSetter(nulls = AS_EMPTY) @JsonInclude(NON_EMPTY) Map<String, Values> recorded,
    @JsonSetter(nulls = AS_EMPTY) @JsonInclude(NON_EMPTY)
        Map<String, List<Values>> recordedByLink) {
  public RunResult {
    Stream<Values> series = Stream.concat(metrics.values().stream(), recorded.values().stream());
    if (series.map(Values::size).distinct().count() != 1) {
      throw new IllegalArgumentException("the metrics' series differ in length");
    }
  }

  public static RunResult fromBytes(byte[] bytes) {
    return ExactJson.read(bytes, RunResult.class);
  }

  /** One line of JSON, which keeps every bit of each number. */
  public byte[] toBytes() {
    return ExactJson.line(this);
  }

  public int roundCount() {
    return metrics.values().iterator().next().size();
  }

  /** NaN too for a metric that is newer than the run. */
  public double get(Measure measure, int round) {
    Values series =
        measure instanceof RecordedSeries
            ? recorded.get(measure.title())
            : metrics.get(measure.toString());
    return series == null ? Double.NaN : series.get(round);
  }

  public double get(RecordedSeries number, int round, int link) {
    List<Values> series = recordedByLink.get(number.title());
    return series == null || series.get(round).size() == 0
        ? Double.NaN
        : series.get(round).get(link);
  }
}
