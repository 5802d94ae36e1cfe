package org.headroom.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.Values;

/**
 * The numbers that the services recorded in one run, each by {@code kind.name}. NaN marks a round
 * or a link without a number.
 *
 * @param byRound a number for each round; for a name that is recorded link by link, the mean
 * @param byLink for each round, a number for each link, or no numbers at all; empty unless the run
 *     was traced
 */
public record RecordedSeries(Map<String, Values> byRound, Map<String, List<Values>> byLink) {
  public static final RecordedSeries NONE = new RecordedSeries(Map.of(), Map.of());

  public RecordedSeries {
    byRound = Collections.unmodifiableMap(new TreeMap<>(byRound));
    byLink = Collections.unmodifiableMap(new TreeMap<>(byLink));
  }

  /** What a table calls a recorded number, so that it cannot clash with a metric or a setting. */
  public static String column(String name) {
    return "recorded." + name;
  }

  public double get(String name, int round) {
    Values series = byRound.get(name);
    return series == null ? Double.NaN : series.get(round);
  }

  public double get(String name, int round, int link) {
    List<Values> series = byLink.get(name);
    return series == null || series.get(round).size() == 0
        ? Double.NaN
        : series.get(round).get(link);
  }
}
