package org.headroom.controller;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.headroom.api.Values;

/**
 * The numbers that services recorded in one round, each by {@code kind.name}.
 *
 * @param forRound those that were recorded for the round as a whole
 * @param forLinks those that were recorded link by link, with NaN for a link that was left out
 */
public record RecordedNumbers(Map<String, Double> forRound, Map<String, Values> forLinks) {
  public static final RecordedNumbers NONE = new RecordedNumbers(Map.of(), Map.of());

  public RecordedNumbers {
    forRound = Collections.unmodifiableMap(new TreeMap<>(forRound));
    forLinks = Collections.unmodifiableMap(new TreeMap<>(forLinks));
  }

  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(forRound.keySet());
    names.addAll(forLinks.keySet());
    return names;
  }

  /** The number for the round, or else its mean over the links; NaN if there is neither. */
  public double get(String name) {
    Double whole = forRound.get(name);
    if (whole != null) {
      return whole;
    }
    Values byLink = forLinks.getOrDefault(name, Values.of());
    return byLink.stream().filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** The number for a link; NaN if there is none. */
  public double get(String name, int link) {
    Values byLink = forLinks.get(name);
    return byLink == null || link >= byLink.size() ? Double.NaN : byLink.get(link);
  }

  /** Only the numbers with certain names. */
  public RecordedNumbers only(Predicate<String> wanted) {
    Map<String, Double> round = new TreeMap<>(forRound);
    Map<String, Values> links = new TreeMap<>(forLinks);
    round.keySet().removeIf(wanted.negate());
    links.keySet().removeIf(wanted.negate());
    return new RecordedNumbers(round, links);
  }

  /** These numbers and later ones, which replace those of the same name. */
  public RecordedNumbers and(RecordedNumbers later) {
    Map<String, Double> round = new TreeMap<>(forRound);
    Map<String, Values> links = new TreeMap<>(forLinks);
    round.putAll(later.forRound);
    links.putAll(later.forLinks);
    return new RecordedNumbers(round, links);
  }

  /** For the members of a cluster, and for the charts that a server stores. */
  public void write(DataOutput out) throws IOException {
    RecordCodec.STANDARD.write(out, this);
  }

  /** Reads what {@link #write} wrote. */
  public static RecordedNumbers read(DataInput in) throws IOException {
    return RecordCodec.STANDARD.reader(RecordedNumbers.class).read(in);
  }
}
