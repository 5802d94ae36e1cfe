package org.headroom.experiment;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;

/** A run's result as it is stored: a series for each metric. */
record StoredRun(
    Map<String, Values> metrics,
    Map<String, Long> counts,
    List<String> links,
    List<LinkFrame> frames,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<FlowFrame> flowRates,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        Map<String, Values> recorded,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        Map<String, List<Values>> recordedByLink) {
  StoredRun {
    if (Stream.concat(metrics.values().stream(), recorded.values().stream())
            .map(Values::size)
            .distinct()
            .count()
        != 1) {
      throw new IllegalArgumentException("the metrics' series differ in length");
    }
  }

  static StoredRun of(RunResult result) {
    List<RoundScores> rounds = result.rounds();
    Map<String, Values> metrics = new LinkedHashMap<>();
    for (Metric metric : Metric.values()) {
      metrics.put(
          metric.toString(),
          Values.tabulate(rounds.size(), round -> rounds.get(round).get(metric)));
    }
    return new StoredRun(
        metrics,
        result.counts(),
        result.links(),
        result.frames(),
        result.flowRates(),
        result.recorded().byRound(),
        result.recorded().byLink());
  }

  RunResult result() {
    List<RoundScores> rounds =
        IntStream.range(0, metrics.values().iterator().next().size())
            .mapToObj(round -> RoundScores.of(metric -> score(metric, round)))
            .toList();
    return new RunResult(
        rounds, counts, links, frames, flowRates, new RecordedSeries(recorded, recordedByLink));
  }

  /** A metric that is newer than the results is NaN. */
  private double score(Metric metric, int round) {
    Values series = metrics.get(metric.toString());
    return series == null ? Double.NaN : series.get(round);
  }
}
