package org.headroom.controller;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.jspecify.annotations.Nullable;

/** Holds what the services of one network record, until it is taken. Any thread may call it. */
public final class NumberCollector {
  private static final int NAMES_PER_INSTANCE = 16;

  private final Map<String, Double> forRound = new HashMap<>();
  private final Map<String, double[]> forLinks = new HashMap<>();
  private @Nullable IntSupplier linkCount;
  private int foundLinks;

  NumberCollector() {}

  /** Starts to collect. Until then numbers are dropped, as in a trial start of a service. */
  public synchronized void open(IntSupplier links) {
    linkCount = links;
  }

  /** Services number found links after the user's. What they record for those is not kept. */
  synchronized void setFoundLinks(int count) {
    foundLinks = count;
  }

  /** Adds what was recorded elsewhere. */
  public synchronized void add(RecordedNumbers numbers) {
    forRound.putAll(numbers.forRound());
    numbers.forLinks().forEach((name, values) -> forLinks.put(name, values.toArray()));
  }

  /** What was recorded since the last call. */
  public synchronized RecordedNumbers take() {
    if (forRound.isEmpty() && forLinks.isEmpty()) {
      return RecordedNumbers.NONE;
    }
    Map<String, Values> links = new HashMap<>();
    forLinks.forEach((name, values) -> links.put(name, Values.of(values)));
    RecordedNumbers taken = new RecordedNumbers(forRound, links);
    forRound.clear();
    forLinks.clear();
    return taken;
  }

  /** The recorder for one instance of a service, whose names get a prefix and a dot. */
  public Context.Recorder recorder(String prefix) {
    Map<String, String> keys = new HashMap<>();
    return (name, link, value) -> {
      synchronized (this) {
        if (keys.size() == NAMES_PER_INSTANCE && !keys.containsKey(name)) {
          throw new IllegalArgumentException(
              "the recorded number '%s' is past the limit of %s names; keep links and rounds out of names, and use record(name, link, value) for a link"
                  .formatted(name, NAMES_PER_INSTANCE));
        }
        put(keys.computeIfAbsent(name, own -> prefix + "." + own), link, value);
      }
    };
  }

  private void put(String key, OptionalInt link, double value) {
    if (linkCount == null) {
      return;
    }
    if (link.isEmpty()) {
      forRound.put(key, value);
      return;
    }
    int links = linkCount.getAsInt();
    if (link.getAsInt() < 0 || link.getAsInt() >= links + foundLinks) {
      throw new IllegalArgumentException(
          "the recorded number '%s' is for link %s; the links are numbered from 0 to %s"
              .formatted(key, link.getAsInt(), links + foundLinks - 1));
    }
    if (link.getAsInt() >= links) {
      return;
    }
    double[] values = forLinks.get(key);
    if (values == null || values.length != links) {
      values = new double[links];
      Arrays.fill(values, Double.NaN);
      forLinks.put(key, values);
    }
    values[link.getAsInt()] = value;
  }
}
