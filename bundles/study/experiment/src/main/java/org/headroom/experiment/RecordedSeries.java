package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.simulation.Measure;

/** A number that a service recorded, by {@code kind.name}. */
public record RecordedSeries(String title) implements Measure {
  /** Those that any of these maps has, in order. */
  static List<RecordedSeries> of(Stream<Map<String, ?>> runs) {
    Stream<String> names = runs.flatMap(run -> run.keySet().stream());
    return names.distinct().sorted().map(RecordedSeries::new).toList();
  }

  /** With a prefix, so that it cannot clash with a metric or a setting. */
  @Override
  public String toString() {
    return "recorded." + title;
  }
}
