package org.headroom.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.simulation.RoundScores;

/**
 * What one run measured.
 *
 * @param counts what the services counted, such as skipped updates, by {@code kind.event}
 * @param links the ids of the links; empty unless the run was traced
 * @param frames one for each round; empty unless the run was traced
 * @param flowRates for the rounds that {@code flowRates} asks for
 * @param recorded the services' own numbers
 */
public record RunResult(
    List<RoundScores> rounds,
    Map<String, Long> counts,
    List<String> links,
    List<LinkFrame> frames,
    List<FlowFrame> flowRates,
    RecordedSeries recorded) {
  public RunResult {
    rounds = List.copyOf(rounds);
    counts = Collections.unmodifiableMap(new TreeMap<>(counts));
    links = List.copyOf(links);
    frames = List.copyOf(frames);
    flowRates = List.copyOf(flowRates);
  }

  public static RunResult fromBytes(byte[] bytes) {
    return ExactJson.read(bytes, StoredRun.class).result();
  }

  /** One line of JSON, which keeps every bit of each number. */
  public byte[] toBytes() {
    return ExactJson.line(ExactJson.object(StoredRun.of(this)));
  }
}
