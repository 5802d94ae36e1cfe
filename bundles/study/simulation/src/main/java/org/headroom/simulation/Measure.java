package org.headroom.simulation;

/** A number that a run has in each round. Its {@code toString} is its name in CSV and JSON. */
public interface Measure {
  /** What tables and plots call it. */
  String title();
}
