package org.headroom.experiment;

import org.headroom.simulation.Measure;

/** A number that a service recorded, by {@code kind.name}. */
public record RecordedSeries(String title) implements Measure {
  /** With a prefix, so that it cannot clash with a metric or a setting. */
  @Override
  public String toString() {
    return "recorded." + title;
  }
}
